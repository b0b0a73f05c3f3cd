# PJM's rules worked with our quantities. checks.reconciliation and checks.bill show the results.
models:
  - name: repricing_cells
    description: The cells of PJM's statements that hold the member's own quantities.
    config: {meta: {empty_without: month_days}}
  - name: repricing_quantities
    description: Our quantities on the days of those cells.
    config: {meta: {empty_without: repricing_cells}}
  - name: repricing_our_figures
    description: Our figure for each cell.
    config: {meta: {empty_without: repricing_cells}}
    data_tests: [unique_key: {arguments: {key: [day_id, line, place]}}]
  - name: repricing_reach
    description: The rules that rest on each of those figures.
    config: {meta: {empty_without: repricing_cells}}
  - name: repricing_results
    description: PJM's rules worked with those figures.
    config: {meta: {empty_without: repricing_cells}}
  - name: repricing_amounts
    description: The results that go to a line item, beside PJM's.
    config: {meta: {empty_without: repricing_results}}
