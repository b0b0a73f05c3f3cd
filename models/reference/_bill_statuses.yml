models:
  - name: bill_statuses
    description: What each status of a bill's line means, the most urgent first.
    config:
      meta:
        rows:
          - {status: differs, meaning: "do not agree, or have wrong rows"}
          - {status: restated, meaning: PJM has changed its statements since}
          - {status: doubtful, meaning: "do not agree, but our data or our rule may be at fault"}
          - {status: unchecked, meaning: nothing at hand can prove}
          - {status: settled, meaning: later bills have put right}
          - {status: recalculated, meaning: our own reports give the amount}
          - {status: repriced, meaning: our quantities at PJM's rates give it}
          - {status: supported, meaning: PJM's statements add up to it}
