# The container's config, for one Jira project. For anything else, mount your own file over it, and keep its store and http.
jira:
  url: ${JIRA_URL}
  user: ${JIRA_USER} # leave this line out for a Data Center personal access token
  token: ${JIRA_TOKEN}
store: ${BUGCAST_STORE}
http:
  host: 0.0.0.0
  token: ${BUGCAST_HTTP_TOKEN}
projects:
  - key: ${JIRA_PROJECT}
