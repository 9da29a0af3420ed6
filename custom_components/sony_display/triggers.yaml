warming_up: &plain
  target: &display
    entity:
      integration: sony_display
      domain: media_player

ready: *plain
cooling: *plain
"off": *plain
signal_changed: *plain
fault: *plain

input_changed:
  target: *display
  fields:
    source:
      example: HDMI 1
      context:
        filter_target: target
      selector:
        state:
          attribute: source
