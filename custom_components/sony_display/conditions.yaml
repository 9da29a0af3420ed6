is_warming_up: &plain
  target: &display
    entity:
      integration: sony_display
      domain: media_player
  fields:
    behavior: &behavior
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition

is_ready: *plain
is_cooling: *plain
is_off: *plain
has_fault: *plain

is_input:
  target: *display
  fields:
    source:
      required: true
      example: HDMI 1
      context:
        filter_target: target
      selector:
        state:
          attribute: source
    behavior: *behavior
