exposures:
  - name: due
    label: Payments to come
    description: List every bill that is not due yet, and the weekly bills that your inputs foresee.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('payments')]
    config:
      meta:
        view: reports.payments
        where: due_date >= current_date
        order: due_date, customer_code, end_date
        filters: [account]
        columns:
          due_date: Due
          customer_code: Account
          kind: Bill
          end_date: Through
          invoice: Invoice
          amount_due: Amount due ($)
          status: {header: Status, style: tag}
        totals: {kind: "'Total'", amount_due: sum}
        notes:
          - say: An amount is positive when the account pays.
        empty: No payment is still to come.
