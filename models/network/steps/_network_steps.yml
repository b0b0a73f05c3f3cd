models:
  - name: daily_network_rates
    description: The annual network rate, divided into days.
    config:
      meta:
        sources:
          rate: {relation: network_rates, match: [zone]}
        formulas:
          annual_rate: rate.annual_rate
          days_in_year:
            - {when: is_year_given, is: rate.days_in_year}
            - {note: the days of the calendar year}
          daily_rate: round(annual_rate / days_in_year, 6)
    data_tests:
      - unique_key: {arguments: {key: [date, zone]}}

  - name: network_charges
    description: Peak load times the daily rate, before it is split into exempt or not.
    config:
      meta:
        label: "'account ' || customer_id"
        sources:
          loads: {relation: peak_loads, match: [customer_id, zone]}
          rate: {relation: daily_network_rates, match: [zone]}
        formulas:
          peak_load_mw: sum(loads.peak_load_mw)
          daily_rate: rate.daily_rate
          amount: round(peak_load_mw * daily_rate, 2)
    data_tests:
      - unique_key: {arguments: {key: [customer_id, date, zone]}}

  - name: network_credits
    description: An owner's share of its zone's total, and its exempt charge given back.
    config:
      meta:
        sources:
          owner: {relation: transmission_owners, match: [customer_id, zone]}
          given: {relation: zone_charge_totals, match: [zone]}
          zone_charges: {relation: network_charges, match: [zone], where: not source.is_exempt}
          own_charge: {relation: network_charges, match: [customer_id, zone]}
        formulas:
          revenue_share: owner.revenue_share
          total_charge:
            - {when: is_total_given or total_charge is null, is: given.total_charge}
            - {is: sum(zone_charges.amount), note: all of the zone's loads are held}
          exempt_credit:
            - {when: is_exempt, is: own_charge.amount, note: the exempt charge is given back}
            - {note: the owner is not exempt}
    data_tests:
      - unique_key: {arguments: {key: [customer_id, date, zone]}}

  - name: network_gaps
    description: What is missing or doubtful in the network service inputs.
