# Builds the sample site's redirect maps and sitemap. For your own site, copy this and change --source.
name: Redirect maps

on: [push, pull_request]

permissions:
  contents: read

jobs:
  redirect-maps:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: npm run sample-maps
      - uses: actions/upload-artifact@v4
        with:
          name: redirect-maps
          path: out/redirects
          include-hidden-files: true
