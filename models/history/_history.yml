models:
  - name: history
    description: Every load, undo, close and dispute.
  - name: loaded_files
    description: What each load brought.
  - name: unloaded_accounts
    description: The accounts that have statements, and are not loaded.
  - name: file_accounts
    description: The accounts that each loaded file names.
  - name: saved_mappings
    description: The mappings that are in force, as `msrs mappings` lists them.
