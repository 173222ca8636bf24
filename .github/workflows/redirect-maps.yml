# Builds the sample site's redirect maps and sitemap. For your own site, copy this into a project that has wp-etl
# installed from a packed file in its repository. There, write `npx --no etl` for `node dist/…/etl.js`, and change --source.
name: Redirect maps

on: [push, pull_request]

permissions:
  contents: read

jobs:
  redirect-maps:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: >-
          node dist/src/commands/etl.js redirects export
          --source examples/sample-site/dump.sql --format all --out out/redirects
      - uses: actions/upload-artifact@v7
        with:
          name: redirect-maps
          path: out/redirects
          include-hidden-files: true
