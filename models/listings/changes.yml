exposures:
  - name: changes
    label: Changes
    description: Show what moved between two versions of a month, by line item.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('changes'), ref('pjm_changes'), ref('change_sides')]
    config:
      meta:
        view: reports.changes
        order: customer_code, line_item
        filters: [one_month, account]
        scoped: true
        versions:
          from_version: {variable: from_version, default: closed, help: "Default: the last closed, or PJM's last but one."}
          to_version: {variable: to_version, default: latest, help: "Default: the latest."}
        columns:
          customer_code: Account
          line_item: Line item
          before: Before ($)
          after: After ($)
          change: Change ($)
        notices:
          - say: Comparing version {from_version} with {to_version}.
        notes:
          - {say: "{rows:line item} moved."}
        findings:
          - {where: change is null, say: An empty amount has a gap in it. `msrs gaps` says what to load.}
        flags:
          pjm:
            help: Compare versions of PJM's statements, not ours.
            view: pjm.changes
            versions:
              from_version: {variable: pjm_from_version}
              to_version: {variable: pjm_to_version}
            refusals:
              - view: interface.change_sides
                where: before_version is null or after_version is null
                say: "Comparing needs two versions of PJM's statements{for_month}. Loaded: {loaded_versions}."
            notices:
              - {view: interface.change_sides, say: "Comparing PJM's version {before_version} with {after_version}."}
              - view: interface.change_sides
                where: lone_reports is not null
                say: Left out the days of {lone_reports} that only one of the two versions has a statement for.
