version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, unconvert]
  settings:
    errcheck:
      exclude-functions:
        - (*os.File).Close # the one written file is closed with a check
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
