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
      - name: Install the JDK and Maven
        run: |
          apt-get update -qq
          apt-get install -qq -y git openjdk-17-jdk-headless maven
          git config --global --add safe.directory '*'
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: /root/.m2/repository
          key: maven-${{ hashFiles('**/pom.xml') }}
          restore-keys: maven-
      - run: .ci/run
