msrs:
  target: local
  outputs:
    local:
      type: duckdb
      # Attached under a fixed name, because a file called reports.duckdb or o'neil.duckdb breaks a plain connection.
      path: ":memory:"
      database: msrs
      schema: main
      attach:
        - path: "{{ env_var('MSRS_DB', 'demo.duckdb') }}"
          alias: msrs
          # BI drivers bundle DuckDB 1.x, which cannot open the default format.
          options: {storage_version: v1.0.0}
      settings:
        search_path: msrs.main
      config_options:
        autoinstall_known_extensions: false
        # With this a supplier's year builds on a machine of 2 GiB. What does not fit goes to disk.
        memory_limit: "{{ env_var('MSRS_MEMORY_LIMIT', '640MB') }}"
      threads: 1
