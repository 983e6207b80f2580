<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>flood-2</identifier>
  <sender>duty@flood-office.example</sender>
  <sent>2026-03-02T12:10:00-00:00</sent>
  <status>Actual</status>
  <msgType>Update</msgType>
  <scope>Public</scope>
  <references>duty@flood-office.example,flood-1,2026-03-02T12:00:00-00:00</references>
  <info>
    <language>uk-UA</language>
    <category>Met</category>
    <event>Flood</event>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2026-03-02T12:30:00-00:00</expires>
    <instruction>Дамбу прорвало. Залиште долину. Дамбу прорвало. Залиште долину. Дамбу прорвало. Залиште долину. Дамбу прорвало. Залиште долину. Дамбу прорвало. Залиште долин.</instruction>
    <area>
      <areaDesc>The valley</areaDesc>
      <polygon>45.9,14 46.1,14 46.1,14.3 45.9,14.3 45.9,14</polygon>
    </area>
  </info>
</alert>
