# The input by which a member describes a file once, described as in _inputs.yml.
# Each text is stored without the apostrophe by which our listing keeps a spreadsheet from running it.
seeds:
  - name: mappings
    description: How your own files are read. `msrs load --save` adds one, and `msrs mappings` lists them.
    config:
      meta:
        input: {label: Mappings, grain: none, key: [name], needs_one_of: [pattern], outside_checks: true}
    data_tests: [input_key, input_values]
    columns:
      - name: name
        data_type: varchar
        description: Your name for the mapping.
        config: {meta: {max_length: 100, stored_as: "lower(regexp_replace(name, '^''([-=+@])', '\\1'))"}}
      - name: pattern
        data_type: varchar
        description: The names of its files, with `*`, `?` and `{date}`. A row without a pattern removes the mapping.
        config: {meta: {optional: true, max_length: 300, stored_as: "regexp_replace(pattern, '^''([-=+@])', '\\1')"}}
      - name: header
        data_type: varchar
        description: The names of their columns, with commas between.
        config: {meta: {optional: true, max_length: 100000, stored_as: "regexp_replace(header, '^''([-=+@])', '\\1')"}}
      - name: flags
        data_type: varchar
        description: The flags of `msrs load` that say how to read them.
        config: {meta: {optional: true, max_length: 100000, stored_as: "regexp_replace(flags, '^''([-=+@])', '\\1')"}}
