exposures:
  - name: earnings
    label: Earnings
    description: Show what each unit earned in each month, by product.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('unit_earnings'), ref('earning_gaps')]
    config:
      meta:
        view: interface.unit_earnings
        is_live: true
        order: customer_code, month, unit_id, unit_name, abs(amount) desc nulls first, product
        filters: [month, account]
        columns:
          customer_code: Account
          month: Month
          unit_id: {header: Unit ID, style: code}
          unit_name: Unit
          product: Product
          amount:
            header: Earned ($)
            link: /earning_rows?account={customer_code}&month={month}&unit_name={unit_name}&product={product}
          mwh: Generated (MWh)
          per_mwh: $/MWh
        chart: {value: amount, stacked_by: product, per: customer_code}
        totals_per: [customer_code, month, unit_id, unit_name]
        totals: {product: "'Total'", amount: sum, mwh: max(mwh), per_mwh: max(total_per_mwh)}
        notes:
          - say: By PJM's latest statements, and after your ownership share. Fixed is from your revenue requirements.
          - {where: amount is null, say: "An amount of {unit_name} is unknown: PJM prints no share, or no number, in a row."}
          - {view: interface.earning_gaps, per_row: true, say: "{customer_code}, {month}: {problem}"}
        empty: No unit earned anything{for_month}. Load PJM's GenLmpCh and GenCr, and your `units`.
