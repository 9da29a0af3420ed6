name: Something does not work
description: Report a fault, a wrong value or a missing setting.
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
    id: story
    attributes:
      label: What happened
      description: What you did, what you expected, and what Home Assistant and the display showed.
    validations:
      required: true
  - type: textarea
    id: diagnostics
    attributes:
      label: Diagnostics file
      description: >-
        Make the fault happen. Then, without a restart or a reload, open **Settings >
        Devices & services > Sony Projector & Monitor**, choose **Download diagnostics**
        in the entry's menu, and drag the file here. It holds no address, serial number,
        password or community. If the display cannot be added, give the setup's message
        and the version of Home Assistant instead.
    validations:
      required: true
  - type: textarea
    id: log
    attributes:
      label: Log
      description: Lines about `sony_display`, if any. A log can hold addresses, so read it first.
      render: text
  - type: checkboxes
    id: permission
    attributes:
      label: Use in the tests
      options:
        - label: The file may be added to this repository as a test.
