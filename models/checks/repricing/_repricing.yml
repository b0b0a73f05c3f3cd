# PJM's rules worked with our quantities. checks.reconciliation and checks.bill show the results.
models:
  - name: repricing_cells
    description: The cells of PJM's statements that hold the member's own quantities.
  - name: repricing_quantities
    description: Our quantities on the days of those cells.
  - name: repricing_account_figures
    description: Our figure for each cell of an account's quantity.
  - name: unit_rows
    description: The unit, share and time of each row of a report by unit.
  - name: repricing_unit_figures
    description: Our figure for each cell of a unit's quantity.
  - name: repricing_our_figures
    description: Our figure for each cell.
    data_tests: [unique_key: {arguments: {key: [day_id, line, place]}}]
  - name: repricing_rules
    description: The rules that apply to each row with those figures.
  - name: repricing_reach
    description: The rules that rest on each of those figures.
  - name: repricing_results
    description: PJM's rules worked with those figures.
  - name: repricing_amounts
    description: The results that go to a line item, beside PJM's.
  - name: repricing_award_days
    description: The days on which a statement should have a row for each award.
  - name: repricing_unpaid
    description: The awards that it has no row for.
