exposures:
  - name: mappings
    label: Mappings
    description: List the saved mappings, in the form that `load` takes.
    type: analysis
    owner: {name: msrs}
    depends_on: [ref('saved_mappings')]
    config:
      meta:
        view: interface.saved_mappings
        is_live: true
        order: name
        columns:
          name: Name
          pattern: {header: For files named, style: code}
          header: {header: With the columns, style: prose}
          flags: {header: Read as, style: code}
        for_people:
          columns: {name: Name, pattern: {header: For files named, style: code}, flags: {header: Read as, style: code}}
        empty: No mapping is saved. `msrs load FILE` proposes one where a file needs it.
