# Gates a release in GitLab CI. Include this file in .gitlab-ci.yml, and keep the config at config/bugcast.yaml.
# Set two variables under Settings > CI/CD:
#   JIRA_TOKEN     masked and protected, under the name that the config uses
#   BUGCAST_IMAGE  your build of Bugcast's Dockerfile
variables:
  RELEASE:
    value: ""
    description: The release to gate. If empty, it is the tag, or else the only release under test.
    expand: false

bugcast-gate:
  stage: test
  image:
    name: $BUGCAST_IMAGE
    entrypoint: [""]
  # Give the job that ships `needs: [bugcast-gate]`, so that it cannot run in a pipeline that has no gate.
  rules:
    - if: $CI_COMMIT_TAG
    - if: $CI_PIPELINE_SOURCE == "web"
    - if: $RELEASE
  variables:
    BUGCAST_HOME: /opt/bugcast
    BUGCAST_CACHE: none # the archive of Java's classes, which a container would throw away
  # Only a store that has seen a blocker can tell that it has vanished. It holds people's names and activity, so leave
  # "Use separate caches for protected branches" on, or delete this block.
  cache:
    key: bugcast-store
    paths:
      - config/bugcast.db
    when: always
  resource_group: bugcast-store # one job at a time, so that none saves an older store over a newer one
  script:
    - |
      rm -f gate.html gate.xml
      release=${RELEASE:-${CI_COMMIT_TAG:-}}
      code=0
      sh "$BUGCAST_HOME/bugcast" gate ${release:+"--release=$release"} --format junit --report gate.html >gate.xml || code=$?
      # Where the gate could not decide, there are no test cases, and an empty file is no XML.
      [ -s gate.xml ] || rm gate.xml
      exit "$code"
  artifacts:
    when: always
    access: developer
    expire_in: never
    paths:
      - gate.html
      - gate.xml
    reports:
      junit: gate.xml
