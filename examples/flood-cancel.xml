<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>flood-3</identifier>
  <sender>duty@flood-office.example</sender>
  <sent>2026-03-02T14:10:00+01:00</sent>
  <status>Actual</status>
  <msgType>Cancel</msgType>
  <scope>Public</scope>
  <note>An invented alert, for the test network 001-01.</note>
  <references>duty@flood-office.example,flood-2,2026-03-02T13:20:00+01:00</references>
</alert>
