version: "2"
run:
  build-tags: [peers]
linters:
  default: standard
  enable: [depguard, errorlint, lll, misspell, unconvert]
  settings:
    errcheck:
      exclude-functions:
        - (*os.File).Close # the one written file is closed with a check
    lll:
      line-length: 120
    # Imports point down: cli; app and web; internal; core. Inside app: page; widget; job; ui.
    depguard:
      rules:
        core:
          list-mode: lax
          files: ["${config-path}/core/**"]
          deny:
            - pkg: github.com/orthocipher/orthocipher/cli
              desc: core imports nothing outside core
            - pkg: github.com/orthocipher/orthocipher/app
              desc: core imports nothing outside core
            - pkg: github.com/orthocipher/orthocipher/web
              desc: core imports nothing outside core
            - pkg: github.com/orthocipher/orthocipher/internal
              desc: core imports nothing outside core
        # The protocols' tests run over the real relay.
        internal:
          list-mode: lax
          files: ["${config-path}/internal/**", "!$test"]
          deny:
            - pkg: github.com/orthocipher/orthocipher/cli
              desc: internal is below it
            - pkg: github.com/orthocipher/orthocipher/app
              desc: internal is below it
            - pkg: github.com/orthocipher/orthocipher/web
              desc: internal is below it
        task:
          list-mode: lax
          files: ["${config-path}/internal/task/**"]
          deny:
            - pkg: github.com/orthocipher/orthocipher/internal/net
              desc: a task goes from input to output, with no network
            - pkg: github.com/orthocipher/orthocipher/internal/site
              desc: a task goes from input to output, with no network
        web:
          list-mode: lax
          files: ["${config-path}/web/**"]
          deny:
            - pkg: github.com/orthocipher/orthocipher/cli
              desc: web is not above it
            - pkg: github.com/orthocipher/orthocipher/app
              desc: web is not above it
        app:
          list-mode: lax
          files: ["${config-path}/app/**"]
          deny:
            - pkg: github.com/orthocipher/orthocipher/cli
              desc: app is not above it
            - pkg: github.com/orthocipher/orthocipher/web
              desc: app is not above it
        page:
          list-mode: lax
          files: ["${config-path}/app/internal/page/**"]
          deny:
            - pkg: github.com/orthocipher/orthocipher/app/internal/page
              desc: pages share through widget, and are joined in app/pages.go
        widget:
          list-mode: lax
          files: ["${config-path}/app/internal/widget/**"]
          deny:
            - pkg: github.com/orthocipher/orthocipher/app/internal/page
              desc: widget is below it
        job:
          list-mode: lax
          files: ["${config-path}/app/internal/job/**"]
          deny:
            - pkg: github.com/orthocipher/orthocipher/app/internal/page
              desc: job is below it
            - pkg: github.com/orthocipher/orthocipher/app/internal/widget
              desc: job is below it
        # The test host runs real jobs, and the runtime's tests draw real widgets.
        ui:
          list-mode: lax
          files: ["${config-path}/app/internal/ui/**", "!**/uitest/**", "!$test"]
          deny:
            - pkg: github.com/orthocipher/orthocipher/app/internal/page
              desc: ui is below it
            - pkg: github.com/orthocipher/orthocipher/app/internal/widget
              desc: ui is below it
            - pkg: github.com/orthocipher/orthocipher/app/internal/job
              desc: ui is below it
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
