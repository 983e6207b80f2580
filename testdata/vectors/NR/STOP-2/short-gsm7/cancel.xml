<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>flood-2</identifier>
  <sender>duty@flood-office.example</sender>
  <sent>2026-03-02T12:10:00-00:00</sent>
  <status>Actual</status>
  <msgType>Cancel</msgType>
  <scope>Public</scope>
  <references>duty@flood-office.example,flood-1,2026-03-02T12:00:00-00:00</references>
</alert>
