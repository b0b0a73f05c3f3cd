models:
  - name: quantity_parts
    description: Our quantities by hour and place, from every input that gives one.
  - name: ftr_quantities
    description: The target allocations, as a quantity.
  - name: quantity_cells
    description: The cells of PJM's statements that hold the member's own quantities.
  - name: our_cells
    description: Our figure for each of those cells.
    config: {meta: {needs: quantities}}
  - name: repriced_cells
    description: PJM's rules worked with our quantities.
  - name: repriced_amounts
    description: The results that go to a line item, beside PJM's.
    config: {meta: {needs: quantities}}
