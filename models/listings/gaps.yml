exposures:
  - name: gaps
    label: Gaps
    description: List what is missing or doubtful in the inputs.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('gap_runs'), ref('gap_lines')]
    config:
      meta:
        view: interface.gap_runs
        order: severity, date, customer_code, message, report
        filters: [account, days, report]
        scoped: true
        columns:
          severity: Severity
          code: Code
          report: Report
          date: First day
          customer_code: Account
          message: Message
          end_date: Last day
        for_people:
          view: interface.gap_lines
          order: severity, date, customer_code, message
          columns:
            severity: Severity
            days: Days
            customer_code: Account
            message: Message
            reports: Reports
            code: Code
        notes:
          - view: interface.gap_lines
            counts: {errors: severity = 'error', warnings: severity = 'warning'}
            say: "{errors:error}, {warnings:warning}."
        findings:
          - {where: severity = 'error'}
        empty: No gaps.
