# PJM's rules worked with our quantities. checks.reconciliation and checks.bill show the results.
models:
  - name: repricing_cells
    description: The cells of PJM's statements that hold the member's own quantities.
  - name: repricing_quantities
    description: Our quantities on the days of those cells.
  - name: repricing_our_figures
    description: Our figure for each cell.
    data_tests: [unique_key: {arguments: {key: [day_id, line, place]}}]
  - name: repricing_reach
    description: The rules that rest on each of those figures.
  - name: repricing_results
    description: PJM's rules worked with those figures.
  - name: repricing_amounts
    description: The results that go to a line item, beside PJM's.
