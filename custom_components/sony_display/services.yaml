run_command:
  target: &display
    entity:
      integration: sony_display
      domain: media_player
  fields:
    command:
      required: true
      example: write_centering_value
      selector:
        text:
    arguments:
      example: '{"color": "red", "type": "horizontal_fine", "value": 128}'
      selector:
        object:

broadcast:
  target: *display
  fields:
    settings:
      example: '{"input": "DVI", "tally": true}'
      selector:
        object:
    keys:
      example: '["menu", "down"]'
      selector:
        select:
          multiple: true
          translation_key: monitor_key
          options: [menu, up, down, enter]
    group:
      example: 1
      selector:
        number:
          min: 1
          max: 99
          mode: box
    address:
      example: 192.168.1.255
      selector:
        text:

send_raw:
  target: *display
  fields:
    command:
      required: true
      example: 01 00 10
      selector:
        text:

apply_settings:
  target: *display
  fields:
    settings:
      required: true
      example: '{"input": "HDMI 1", "picture_mode": "game", "contrast": 80}'
      selector:
        object:
    turn_on: &flag
      required: true
      default: false
      selector:
        boolean:

get_settings:
  target: *display
  fields:
    keys:
      example: '["picture_mode", "contrast"]'
      selector:
        text:
          multiple: true

save_snapshot:
  target: *display
  fields:
    name: &snapshot_name
      required: true
      example: Calibration
      selector:
        text:
    all_picture_modes: *flag
    overwrite: *flag

list_snapshots:
  target: *display

compare_snapshot:
  target: *display
  fields:
    name: *snapshot_name

restore_snapshot:
  target: *display
  fields:
    name: *snapshot_name
    partial: *flag

delete_snapshot:
  target: *display
  fields:
    name: *snapshot_name
