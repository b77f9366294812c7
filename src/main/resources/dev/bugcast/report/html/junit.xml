<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="Bugcast" tests="{{tests}}" failures="{{failures}}" errors="0">
  <testsuite name="{{release}}" tests="{{tests}}" failures="{{failures}}" errors="0" skipped="0" time="0">
    <properties>
      <property name="verdict" value="{{verdict}}"/>
      <property name="bugcast" value="{{bugcast}}"/>
      <property name="data" value="{{provenance.inWords}}"/>
    </properties>
    {{#cases}}
    <testcase classname="bugcast.gate" name="{{name}}" time="0">
      {{#fails}}
      <failure type="{{kind}}" message="{{text}}">{{text}}</failure>
      {{/fails}}
      <system-out>{{text}}</system-out>
    </testcase>
    {{/cases}}
    <system-out>{{reason}}</system-out>
  </testsuite>
</testsuites>