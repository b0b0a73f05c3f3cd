exposures:
  - name: journal
    label: Journal
    description: List a month's bill, or its estimate, as entries for the ledger.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('journal'), ref('accruals'), ref('journal_by_book'), ref('accruals_by_book'),
                 ref('bill_faults'), ref('estimate_footing'), ref('input_coverage'), ref('gap_lines'),
                 ref('partial_reconciliations')]
    config:
      meta:
        view: reports.journal
        order: month, customer_code, posting_date, line_item nulls last, source_month nulls first
        filters: [month, account]
        scoped: true
        is_for_posting: true
        columns:
          <<: &columns
            posting_date: Posting date
            customer_code: Account
            source_month: Source month
            line_item: Line item
            ledger_account: {header: Ledger account, style: prose}
            debit: Debit ($)
            credit: Credit ($)
            memo: {header: Memo, style: prose}
          entry: Entry
        totals_per: [month, customer_code, posting_date]
        totals:
          ledger_account: "'Total'"
          debit: case when bool_and(coalesce(debit, credit) is not null) then sum(debit) end
          credit: case when bool_and(coalesce(debit, credit) is not null) then sum(credit) end
        notices:
          - {view: interface.bill_faults, where: not is_preliminary and is_complete, per_row: true, say: "Warning: {problem}"}
        findings:
          - view: interface.bill_faults
            where: not is_preliminary and not is_complete
            per_row: true
            say: "Not posted: {problem} Download it again."
        empty: "No monthly bill with an amount is loaded{for_month}. Load it, or post the estimate: `msrs journal --accrual`."
        flags:
          accrual:
            help: Post the estimate, and reverse it on the first of the next month.
            title: Journal of the estimate
            view: reports.accruals
            notices:
              - {view: interface.input_coverage, say: "{coverage}"}
              - view: interface.partial_reconciliations
                per_row: true
                say: "{customer_code}, {month}: lines 1400 to 1420 are of only {days}. Load its final_loads."
              - view: interface.estimate_footing
                where: not has_earlier_bill
                say: >-
                  No earlier bill is loaded for {customer_code}, so line items that msrs does not calculate are left
                  out unless they have a rate.
              - view: interface.gap_lines
                where: severity = 'warning'
                say: "{rows:warning} may affect these amounts. `msrs gaps` lists them."
              - view: interface.estimate_footing
                where: is_billed
                per_row: true
                say: "Warning: {customer_code}'s bill for {month} is loaded. Post the bill, or the month may count twice."
            findings:
              - where: debit is null and credit is null
                say: >-
                  The estimate of {customer_code} has unknown lines, so there is no entry to post. `msrs estimate`
                  says what to load.
              - view: interface.estimate_footing
                where: lacking_days is not null
                per_row: true
                unless: allow_gaps
                say: >-
                  The estimate of {customer_code} lacks {lacking_days}, so it accrues only part of the month. Load those
                  days, or post it as it is: `msrs journal --accrual --allow-gaps`.
            empty: No inputs give an amount to estimate{for_month}. Load positions, peak loads or other quantities.
          allow_gaps:
            help: Post an accrual whose estimate ends before its month does.
            title: Journal of the estimate so far
          by_book:
            help: Split each line over the books of `book_loads`.
            view: "{view}_by_book"
            columns: {<<: *columns, book: Book, entry: Entry}
            refusals:
              - {view: interface.book_problems, per_row: true, say: "{customer_code}, {month}: {problem}"}
