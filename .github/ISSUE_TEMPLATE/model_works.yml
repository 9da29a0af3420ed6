name: My model works
description: Tell us that your projector or monitor works, and help to keep it so.
title: "Works: "
body:
  - type: input
    id: model
    attributes:
      label: Model
      description: As on its label.
      placeholder: VPL-XW5000ES
    validations:
      required: true
  - type: textarea
    id: diagnostics
    attributes:
      label: Diagnostics file
      description: >-
        From Home Assistant, switch the display off and on again, and play something.
        Then open **Settings > Devices & services > Sony Projector & Monitor**, choose
        **Download diagnostics** in the entry's menu, and drag the file here. It holds
        no address, serial number, password or community.
    validations:
      required: true
  - type: checkboxes
    id: tried
    attributes:
      label: What you saw working
      options:
        - label: Power on and off
        - label: Inputs
        - label: Picture modes and settings
        - label: Remote keys
        - label: Snapshots
  - type: textarea
    id: remarks
    attributes:
      label: Anything missing, or named otherwise in its menu
  - type: checkboxes
    id: permission
    attributes:
      label: Use in the tests
      options:
        - label: The file may be added to this repository as a test.
