anchors:
  - &customer_id {name: customer_id, data_type: integer}
  - &customer_code {name: customer_code, data_type: varchar}
  - &date {name: date, data_type: date}
  - &version {name: version, data_type: varchar}

models:
  - name: capacity_transaction_charges_and_credits
    description: What the seller of a capacity transaction is charged and its buyer credited, per day.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: NUSCTChCr
          title: Non-Unit Specific Capacity Transaction Charges and Credits
          other_titles: [Auction Specific MW Transaction Charges and Credits]
          layout: document
          grain: day
          key: [non_unit_specific_cap_transaction_id]
          gaps: [capacity_transactions]
          line_items:
            "1650": Non-Unit Specific Capacity Transaction Charge
            "2650": Non-Unit Specific Capacity Transaction Credit
        sources:
          transaction:
            relation: capacity_transactions
            where: source.transaction_id = this.non_unit_specific_cap_transaction_id
        formulas:
          transaction_mw: transaction.mw
          transaction_price: transaction.price
          non_unit_specific_cap_transaction_charge:
            - when: &is_seller upper(seller) = upper(customer_code)
              is: &amount round(transaction_mw * transaction_price, 2)
            - {note: the account is not the seller}
          non_unit_specific_cap_transaction_credit:
            - {when: &is_buyer upper(buyer) = upper(customer_code), is: *amount}
            - {note: the account is not the buyer}
    data_tests: [report_layout]
    columns:
      - *customer_id
      - <<: *customer_code
        data_tests:
          - row_rule:
              arguments:
                holds: upper(customer_code) in (upper(buyer), upper(seller))
                problem: The account is neither the buyer nor the seller
      - *date
      - name: non_unit_specific_cap_transaction_id
        data_type: decimal(22,0)
        config:
          meta:
            header: Non-Unit Specific Capacity Transaction ID
            other_headers: [Auction Specific MW Transaction ID]
            number: "4001.26"
      - name: buyer
        data_type: varchar
        config: {meta: {header: Buyer, number: "4000.17"}}
      - name: seller
        data_type: varchar
        config: {meta: {header: Seller, number: "4000.18"}}
      - name: location
        data_type: varchar
        config: {meta: {header: Location, number: "4001.27"}}
      - name: transaction_mw
        data_type: decimal(11,3)
        config: {meta: {header: Transaction MW, number: "1650.11"}}
      - name: transaction_price
        data_type: decimal(22,9)
        config: {meta: {header: Transaction Price ($/MW), number: "1650.12", plain: true}}
      - name: non_unit_specific_cap_transaction_charge
        data_type: decimal(22,2)
        config:
          meta:
            header: Non-Unit Specific Capacity Transaction Charge ($)
            other_headers: [Auction Specific MW Transaction Charge ($)]
            number: "1650.01"
            line_item: 1650
            needs: [capacity_transactions]
            hint: &parties Or the two sides disagree on who bought and who sold.
        data_tests:
          - supporting_calculation:
              arguments: {formula: *amount, when: *is_seller, otherwise: 0}
          - row_rule:
              arguments:
                holds: non_unit_specific_cap_transaction_charge > 0 or non_unit_specific_cap_transaction_credit > 0
                problem: A row with neither a charge nor a credit above 0 should not appear
      - name: non_unit_specific_cap_transaction_credit
        data_type: decimal(22,2)
        config:
          meta:
            header: Non-Unit Specific Capacity Transaction Credit ($)
            other_headers: [Auction Specific MW Transaction Credit ($)]
            number: "2650.01"
            line_item: 2650
            needs: [capacity_transactions]
            hint: *parties
        data_tests:
          - supporting_calculation:
              arguments: {formula: *amount, when: *is_buyer, otherwise: 0}
      - *version

  - name: load_management_test_failure_charge_summary
    description: What an account pays for a failed load management test, up to 2015-07-31.
    config:
      contract: {enforced: true}
      meta:
        report:
          abbreviation: LMTstFlCh
          title: Load Management Test Failure Charge Summary (Pre 08.01.2015)
          layout: document
          grain: day
          key: [ilr_zone, csp_cust_code]
          gaps: [load_management]
          line_items:
            "1666": Load Management Test Failure
        sources:
          deficiency:
            relation: load_management_deficiencies
            match: [customer_id]
            where: source.zone = this.ilr_zone and source.csp_code is not distinct from upper(this.csp_cust_code)
          commitments: {relation: weighted_daily_rates, match: [customer_id], where: source.zone = this.ilr_zone}
        formulas:
          defmw: deficiency.deficiency_mw
          ilr_rate: commitments.weighted_daily_rate + max(commitments.weighted_daily_rate * 0.2, 20)
    data_tests: [report_layout]
    columns:
      - *customer_id
      - *customer_code
      - *date
      - name: ilr_zone
        data_type: varchar
        config: {meta: {header: Zone, number: "4000.32"}}
      - name: csp_cust_code
        data_type: varchar
        config: {meta: {header: CSP Customer Code, number: "4000.40"}}
      - name: defmw
        data_type: decimal(22,6)
        config: {meta: {header: Load Management Test Failure Deficiency (MW), number: "1666.11", plain: true}}
      - name: ilr_rate
        data_type: decimal(22,7)
        config:
          meta:
            header: Load Management Test Failure Rate ($/MW)
            number: "1666.12"
            plain: true
            gap:
              code: no_commitments
              problem: No commitment above 0 MW for the deficiency in zone {ilr_zone}
              input: load_management_commitments
        data_tests:
          - row_rule:
              arguments: {holds: ilr_rate >= 20, problem: The rate is below its floor of 20}
      - name: ilr_test_chr
        data_type: decimal(32,13)
        config:
          meta:
            header: Load Management Test Failure Charge ($)
            number: "1666.01"
            line_item: 1666
            needs: [load_management_deficiencies, load_management_commitments]
            plain: true
        data_tests:
          - supporting_calculation:
              arguments: {formula: defmw * ilr_rate}
          - row_rule:
              arguments: {holds: ilr_test_chr <> 0, problem: A row whose charge is 0 should not appear}
      - *version
