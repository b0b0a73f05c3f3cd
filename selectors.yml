selectors:
  - name: release
    description: What every msrs database holds. It leaves out the demo's inputs, and your own models in other schemas.
    definition:
      union:
        - config.schema:staging
        - config.schema:steps
        - config.schema:interface
        - config.schema:reports
        - config.schema:eschedules
        - config.schema:checks
        - config.schema:working
        - config.schema:checked
        - config.schema:pjm
        - config.schema:meta
