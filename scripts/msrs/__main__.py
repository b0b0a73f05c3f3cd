from msrs.cli import main

main()
