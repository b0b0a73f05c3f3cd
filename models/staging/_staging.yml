sources:
  - name: store
    description: What `msrs` records beside the inputs. The macro create_store makes these tables.
    schema: store
    tables:
      - {name: files, description: "Each loaded file, with its load, SHA-256 and row counts."}
      - {name: events, description: "Each load, undo, close and dispute."}
      - {name: disputes, description: Each event that opened or accepted a dispute.}
      - {name: accepted_findings, description: The findings that stood when PJM's figure was accepted.}
      - {name: disputed_amounts, description: What stood on each day of a dispute when it was recorded.}
      - {name: closes, description: Each close of a month and the version that it gave.}
      - {name: changed_months, description: The months whose inputs each load or undo changed.}
      - {name: checked_months, description: "The months whose checks are stored, and those that wait."}
      - {name: statements, description: "The heading and columns of each of PJM's statements, and its newest file."}
      - {name: statement_copies, description: The files that held each statement.}
      - {name: statement_days, description: "The accounts, days and versions for which a statement has rows."}
      - {name: statement_rows, description: "Each row of a statement, with its line and its cells."}

models:
  - name: stg_accounts
    description: The accounts, with the code in capitals to join on.
  - name: stg_peak_loads
    description: Peak loads by customer ID.
  - name: stg_transmission_owners
    description: Revenue shares by customer ID.
  - name: stg_load_management_deficiencies
    description: Deficiencies by customer ID. The report's format ends on 2015-07-31.
  - name: stg_load_management_commitments
    description: Commitments by customer ID.
  - name: stg_positions
    description: Positions by customer ID.
  - name: stg_energy_transactions
    description: Energy transactions with the account that pays, which is the buyer, or the seller of an export.
  - name: stg_capacity_obligations
    description: UCAP obligations by customer ID.
  - name: stg_capacity_awards
    description: Auction awards by customer ID.
  - name: stg_ftrs
    description: FTRs by customer ID.
  - name: stg_deals
    description: The deals, with their accounts.
  - name: stg_rules
    description: The user's rules, each with its file and line.
