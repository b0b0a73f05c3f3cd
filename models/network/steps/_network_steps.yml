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
        sources:
          loads: {relation: peak_loads, match: [customer_id, zone]}
          rate: {relation: daily_network_rates, match: [zone]}
        formulas:
          peak_load_mw: sum(loads.peak_load_mw)
          daily_rate: rate.daily_rate
    data_tests:
      - unique_key: {arguments: {key: [customer_id, date, zone]}}

  - name: owner_shares
    description: An owner's share, its zone's total, and the charge for its own load.
    config:
      meta:
        sources:
          owner: {relation: transmission_owners, match: [customer_id, zone]}
          given: {relation: zone_charge_totals, match: [zone]}
          zone_charges: {relation: nits_charge_summary, match: [zone], where: source.network_service_exempt_charge = 0}
        formulas:
          revenue_share: owner.revenue_share
          total_charge:
            - {when: is_total_given or total_charge is null, is: given.total_charge}
            - {is: sum(zone_charges.network_service_charge), note: all of the zone's loads are held}
    data_tests:
      - unique_key: {arguments: {key: [customer_id, date, zone]}}

  - name: network_gaps
    description: What is missing or doubtful in the network service inputs.
