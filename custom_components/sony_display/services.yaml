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
          options:
            - menu
            - up
            - down
            - enter
            - contrast_up
            - contrast_down
            - brightness_up
            - brightness_down
            - chroma_up
            - chroma_down
            - phase_up
            - phase_down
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

# No custom_value here: with it, the frontend shows a chosen option's key, not its name.
apply_settings:
  target: *display
  fields:
    turn_on: &flag
      default: false
      selector:
        boolean:
    # hassfest allows no `context` here. The frontend passes the target by itself.
    source:
      example: HDMI 1
      selector:
        state:
          attribute: source
    picture_mode:
      selector:
        select:
          translation_key: picture_mode
          mode: dropdown
          options:
            - cinema_film_1
            - cinema_film_2
            - reference
            - tv
            - photo
            - game
            - bright_cinema
            - bright_tv
            - user
            - dynamic
            - standard
            - cinema
            - user_1
            - user_2
            - user_3
            - cinema_1
            - cinema_2
            - cinema_3
            - living
            - cinema_digital
            - bright_priority
            - multi_screen
            - presentation
            - blackboard
            - whiteboard
            - vivid
            - srgb
    picture_position:
      selector:
        select:
          translation_key: picture_position
          mode: dropdown
          options:
            - "1_85"
            - "2_35"
            - custom_1
            - custom_2
            - custom_3
            - position_1
            - position_2
            - position_3
            - position_4
            - position_5
            - custom_4
            - custom_5
            - custom_6
    aspect:
      selector:
        select:
          translation_key: aspect
          mode: dropdown
          options:
            - normal
            - v_stretch
            - zoom_1_85
            - zoom_2_35
            - stretch
            - squeeze
            - full
            - wide_zoom
            - zoom
            - full_1
            - full_2
            - subtitle
            - "16_9"
            - "4_3"
            - h_stretch
            - aspect_ratio_scaling
            - full_3
    hdr:
      selector:
        select:
          translation_key: hdr
          mode: dropdown
          options:
            - "off"
            - "on"
            - auto
            - hdr10
            - hlg
            - hdr_reference
    contrast: &level
      selector:
        number:
          min: 0
          max: 100
    brightness: *level
    light_output:
      selector:
        number:
          min: 0
          max: 1000
          step: 10
    lamp_control:
      selector:
        select:
          translation_key: lamp_control
          mode: dropdown
          options:
            - low
            - high
    more:
      collapsed: true
      fields:
        color_temperature:
          selector:
            select:
              translation_key: color_temperature
              mode: dropdown
              options:
                - d93
                - d75
                - d65
                - d55
                - custom_1
                - custom_2
                - custom_3
                - custom_4
                - custom_5
                - high
                - middle
                - low
                - low_1
                - low_2
                - custom
                - dci
                - 9300k
                - 6500k
                - 5400k
                - 3200k
                - preset
                - d56
                - user_1
                - user_2
                - user_3
                - 7500k
                - middle_2
                - bright_priority
                - bright_priority_2
        color_space:
          selector:
            select:
              translation_key: color_space
              mode: dropdown
              options:
                - bt709
                - color_space_1
                - color_space_2
                - color_space_3
                - custom
                - bt2020
                - normal
                - wide
                - wide_1
                - wide_2
                - wide_3
                - dci
                - adobe_rgb
                - "off"
                - ebu
                - smpte_c
                - custom_1
                - custom_2
                - custom_3
                - custom_4
        gamma:
          selector:
            select:
              translation_key: gamma
              mode: dropdown
              options:
                - "off"
                - "1_8"
                - "2_0"
                - "2_1"
                - "2_2"
                - "2_4"
                - "2_6"
                - gamma_7
                - gamma_8
                - gamma_9
                - gamma_10
                - gamma_1
                - gamma_2
                - gamma_3
                - gamma_4
                - gamma_5
                - gamma_6
                - dicom
                - graphics_1
                - graphics_2
                - graphics_3
                - text
                - dicom_sim
        motionflow:
          selector:
            select:
              translation_key: motionflow
              mode: dropdown
              options:
                - "off"
                - smooth_high
                - smooth_low
                - impulse
                - combination
                - true_cinema
                - low
                - high
        contrast_enhancer:
          selector:
            select:
              translation_key: contrast_enhancer
              mode: dropdown
              options:
                - "off"
                - low
                - middle
                - high
        iris:
          selector:
            select:
              translation_key: iris
              mode: dropdown
              options:
                - "off"
                - full
                - limited
                - "on"
                - auto_1
                - auto_2
                - manual
                - auto
                - "1"
                - "2"
        dynamic_light_output:
          selector:
            select:
              translation_key: dynamic_light_output
              mode: dropdown
              options:
                - "off"
                - "on"
                - limited
                - full
        light_output_mode:
          selector:
            select:
              translation_key: light_output_mode
              mode: dropdown
              options:
                - high
                - middle
                - low
                - auto
                - custom
                - extended
        video_memory:
          selector:
            select:
              translation_key: video_memory
              mode: dropdown
              options:
                - "off"
                - "1"
                - "2"
                - "3"
                - "4"
                - "5"
                - "6"
                - "7"
                - "8"
                - "9"
                - "10"
        color: *level
        hue: *level
        sharpness: *level
        reality_creation: &switch
          selector:
            boolean:
        input_lag_reduction: *switch
        picture_muting: *switch
    settings:
      example: '{"user_gain_red": -5, "noise_reduction": "low"}'
      selector:
        object:

press_key:
  target: *display
  fields:
    key:
      required: true
      example: menu
      selector:
        select:
          translation_key: key
          mode: dropdown
          custom_value: true
          options:
            - menu
            - up
            - down
            - left
            - right
            - enter
            - back
            - input
            - picture_muting
            - picture_mode
            - aspect
            - contrast_up
            - contrast_down
            - brightness_up
            - brightness_down
            - lens_zoom_in
            - lens_zoom_out
            - lens_focus_far
            - lens_focus_near
            - lens_shift_up
            - lens_shift_down
            - lens_shift_left
            - lens_shift_right
    repeats:
      default: 1
      selector:
        number:
          min: 1
          max: 200
          mode: box
    hold_secs:
      default: 0
      selector:
        number:
          min: 0
          max: 30
          step: 0.1
          unit_of_measurement: s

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
    all_inputs: *flag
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
    include_unit_values: *flag

undo_restore:
  target: *display

export_snapshot:
  target: *display
  fields:
    name: *snapshot_name

import_snapshot:
  target: *display
  fields:
    name: *snapshot_name
    snapshot:
      required: true
      selector:
        object:
    overwrite: *flag

delete_snapshot:
  target: *display
  fields:
    name: *snapshot_name
