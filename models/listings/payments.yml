exposures:
  - name: payments
    label: Payments
    description: List what each weekly bill and invoice asks to be paid, and the weekly bills to come.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('payments')]
    config:
      meta:
        view: reports.payments
        order: customer_code, end_date, kind desc
        filters: [month, account]
        columns:
          customer_code: Account
          month: Month
          kind: Bill
          end_date: Through
          invoice: Invoice
          due_date: Due
          net_total: Net total ($)
          billed_before: Billed before ($)
          amount_due: Amount due ($)
          status: {header: Status, style: tag}
          detail: {header: Detail, style: prose}
        notes:
          - say: "An amount is positive when the account pays. For all that is not due yet, see `msrs due`."
        findings:
          - where: status = 'differs'
            say: "{rows:bill} took off another amount than the weekly bill before it had."
        empty: No weekly bill or invoice is loaded{for_month}, and no inputs foresee one.
