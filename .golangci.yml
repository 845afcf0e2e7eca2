version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - forbidigo
    - gocognit
    - intrange
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
    - wastedassign
  settings:
    forbidigo:
      forbid:
        - pattern: ^math\.(A?(sin|cos|tan)h?|Sin|Cos|Tan|Sincos|Atan2|Exp2?|Expm1|Log(2|10|1p)?|Pow|Hypot|Cbrt|Erfc?|FMA)$
          msg: its bits differ between processors; use internal/portable
        - pattern: \.(Norm|Exp)Float64$
          msg: its bits differ between processors; use internal/random
    gocognit:
      min-complexity: 40
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      - path: _test\.go
        linters: [forbidigo]
      - linters: [errcheck]
        source: 'defer .*\.Close\(\)|fmt\.Fprint'

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
