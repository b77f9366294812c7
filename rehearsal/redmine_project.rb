# Makes a project from a history, with its own account for Bugcast. Rows are inserted directly, so that they keep their dates.
class RedmineProject
  PERMISSIONS = %w[view_issues add_issues edit_issues add_issue_notes edit_own_issue_notes view_time_entries view_wiki_pages edit_wiki_pages].freeze

  # The ids of the site's trackers, priorities and statuses, and of each project's own.
  OWN = {}

  # Twelve weeks of testing, in which six testers find fewer and fewer of 300 bugs. Some are put off, and some name no version.
  def self.simulated(identifier, today)
    random = Random.new(1)
    start = (today - 84).to_time(:utc)
    bugs = Array.new(300) { -50 * Math.log(random.rand) }.select { |day| day < 84 }.sort.map do |day|
      fixed = day - 5 * Math.log(random.rand)
      fixer = "developer-#{random.rand(1..3)}"
      bug = { "created" => (start + day.days).iso8601, "reporter" => "tester-#{random.rand(1..6)}", "assignee" => fixer,
              "severity" => %w[Low Normal Normal Normal High Urgent].sample(random: random), "versions" => ["2.4"], "activity" => [] }
      next bug.merge("versions" => [["2.4"], ["2.4"], ["2.5"], ["Backlog"], []].sample(random: random)) unless fixed < 84

      at = (start + fixed.days).iso8601
      bug.merge("status" => "Closed", "resolved" => at, "activity" => [{ "kind" => "TRANSITION", "at" => at, "by" => fixer }])
    end
    { "identifier" => identifier, "bugs" => bugs,
      "versions" => [{ "name" => "2.4", "date" => (today + 42).iso8601 }, { "name" => "2.5", "date" => (today + 132).iso8601 }, { "name" => "Backlog" }] }
  end

  def initialize(history)
    @history = history
    @known = {}
  end

  def create
    ActiveRecord::Base.transaction do
      identifier = @history["identifier"]
      @project = Project.create!(name: identifier.capitalize, identifier: identifier, trackers: trackers,
                                 enabled_module_names: %w[issue_tracking time_tracking wiki])
      @account = member("bugcast-#{identifier}", Role.create!(name: "Bugcast #{identifier}", issues_visibility: @history.fetch("visibility", "all"),
                                                              permissions: PERMISSIONS - @history.fetch("withheld", [])))
      @history["versions"].each { |version| version(version["name"]).update_columns(effective_date: version["date"], status: version["released"] ? "closed" : "open") }
      @history.fetch("fields", {}).each { |name, format| field(name, format).is_for_all? || @project.issue_custom_fields << field(name, format) }
      @history.fetch("priorities", []).reverse_each { |name| priority(name) }
      @history.fetch("values", {}).each { |name, values| values.each { |value| field(name, "enumeration").enumerations.find_or_create_by!(name: value) } }
      @history.fetch("people", []).each { |name| person(name) }
      ids = @history["bugs"].map { |bug| insert(bug) }
      { key: @account.api_key, adminKey: User.find_by_login("admin").api_key, ids: ids }
    end
  end

  private

  def trackers
    Tracker.where(id: OWN[:trackers]).to_a + @history.fetch("trackers", []).map do |name|
      Tracker.find_by(name: name) || Tracker.create!(name: name, default_status: status("New")).tap { |made| made.copy_workflow_rules(known(Tracker, "Bug")) }
    end
  end

  def insert(bug)
    created = Time.iso8601(bug["created"])
    resolved = bug["resolved"] && Time.iso8601(bug["resolved"])
    updated = [created, resolved, *bug["activity"].map { |act| Time.iso8601(act["at"]) }].compact.max
    # With no field for where a bug was found, the target version says both.
    target = (@history.fetch("fields", {}).key?("Found in") ? [] : bug["versions"]).first || bug.fetch("plan", []).first
    id = row(Issue, project_id: @project.id, tracker_id: known(Tracker, "Bug").id, subject: "A bug", author_id: person(bug["reporter"]).id,
                    assigned_to_id: bug["assignee"] && person(bug["assignee"]).id, priority_id: priority(bug["severity"] || "Normal").id,
                    status_id: status(bug["status"] || "New").id, fixed_version_id: target && version(target).id,
                    category_id: bug["component"] && category(bug["component"]).id, created_on: created, updated_on: updated, closed_on: resolved,
                    lft: 1, rgt: 2)
    Issue.where(id: id).update_all(root_id: id, lock_version: 0)
    custom_values(id, bug)
    closing = bug["activity"].find { |act| act["kind"] == "TRANSITION" && act["at"] == bug["resolved"] }
    (bug["activity"] - [closing]).each { |act| record(id, act) }
    change_status(id, closing ? person(closing["by"]) : @account, resolved, bug["status"]) if resolved
    id
  end

  def custom_values(id, bug)
    severity = [bug["severity"]].compact
    { "Found in" => bug["versions"].map { |name| version(name).id }, "Severity" => severity, "Impact" => severity, "Harm" => severity }.each do |name, values|
      format = @history.fetch("fields", {})[name] or next
      values = values.map { |value| field(name, format).enumerations.find_or_create_by!(name: value).id } if format == "enumeration"
      values.each { |value| row(CustomValue, customized_type: "Issue", customized_id: id, custom_field_id: field(name, format).id, value: value.to_s) }
    end
  end

  def record(id, act)
    at = Time.iso8601(act["at"])
    by = person(act["by"])
    case act["kind"]
    when "COMMENT" then journal(id, by, at, "A remark.")
    when "TRANSITION" then change_status(id, by, at, "In Progress")
    else row(TimeEntry, project_id: @project.id, issue_id: id, user_id: by.id, author_id: by.id, hours: 1, activity_id: TimeEntryActivity.first.id,
                        spent_on: at.to_date, tyear: at.year, tmonth: at.month, tweek: at.to_date.cweek, created_on: at, updated_on: at)
    end
  end

  def change_status(id, by, at, name)
    row(JournalDetail, journal_id: journal(id, by, at, ""), property: "attr", prop_key: "status_id", old_value: status("New").id.to_s, value: status(name).id.to_s)
  end

  def journal(id, by, at, notes)
    row(Journal, journalized_id: id, journalized_type: "Issue", user_id: by.id, notes: notes, created_on: at)
  end

  def row(model, values)
    connection = model.connection
    connection.insert("INSERT INTO #{model.table_name} (#{values.keys.join(', ')}) VALUES (#{values.values.map { |value| connection.quote(value) }.join(', ')})")
  end

  def known(model, name, &more)
    @known[[model, name]] ||= model.find_or_create_by!(name: name, &more)
  end

  # A project with no list of its own uses the site's. A new priority is the highest.
  def priority(name)
    return IssuePriority.where(id: OWN[:priorities]).find_by!(name: name) unless @history.key?("priorities")

    @known[[IssuePriority, name]] ||= begin
      id = row(Enumeration, type: "IssuePriority", name: name, position: IssuePriority.maximum(:position) + 1)
      (OWN[[@history["identifier"], :priorities]] ||= []) << id
      IssuePriority.find(id)
    end
  end

  # Any status that Redmine lacks is a resolution.
  def status(name)
    known(IssueStatus, name) { |made| made.is_closed = true }.tap { |status| (OWN[[@history["identifier"], :statuses]] ||= []) << status.id }
  end

  def field(name, format)
    known(IssueCustomField, name) { |made| made.assign_attributes(field_format: format, multiple: format == "version", is_filter: !@history.fetch("noFilter", []).include?(name), trackers: Tracker.all,
                                                                    is_for_all: @history.fetch("forAll", []).include?(name)) }
  end

  def version(name)
    @known[[Version, name]] ||= @project.versions.create!(name: name)
  end

  def category(name)
    @known[[IssueCategory, name]] ||= @project.issue_categories.create!(name: name)
  end

  def person(name)
    return User.anonymous unless name

    @known[[User, name]] ||= member(name, known(Role, "Manager"))
  end

  def member(name, role)
    login = name.match?(/\A[\w.-]{1,60}\z/) && name == name.downcase && name != "admin" ? name : "user-#{Digest::MD5.hexdigest(name)}"
    user = User.find_by_login(login) || User.create!(login: login, firstname: name.first(30), lastname: "(simulated)", mail: "#{login}@example.com")
    member = row(Member, project_id: @project.id, user_id: user.id)
    row(MemberRole, member_id: member, role_id: role.id)
    user
  end
end
