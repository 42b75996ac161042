name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # .ci/run installs what it lacks from Debian's packages. The init process reaps the servers that tests kill.
    container:
      image: debian:bookworm
      options: --init
    env:
      LANG: C.UTF-8
    steps:
      - name: Install git
        run: |
          apt-get update -qq
          apt-get install -qq -y git curl unzip
          git config --global --add safe.directory '*'
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
      - uses: actions/setup-node@v4
        with:
          node-version: 26
      - uses: actions/cache@v4
        with:
          path: /root/.m2/repository
          key: maven-${{ hashFiles('**/pom.xml') }}
          restore-keys: maven-
      - name: Put the wrapper's Maven on the path
        run: ./mvnw --version | sed -n 's|^Maven home: \(.*\)|\1/bin|p' >> "$GITHUB_PATH"
      - run: .ci/run
