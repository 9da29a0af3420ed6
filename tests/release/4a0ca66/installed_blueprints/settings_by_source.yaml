blueprint:
  name: Picture mode or lens memory by source
  description: Applies settings, such as a picture mode or a lens memory, by the state
    of a player, a receiver or any other entity. It never turns the projector on,
    and catches up when the projector becomes ready.
  domain: automation
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter:
          - integration: sony_display
            domain:
            - media_player
          multiple: false
          reorder: false
    source:
      name: Source
      description: The entity to follow.
      selector:
        entity:
          multiple: false
          reorder: false
    attribute:
      name: Attribute
      description: Follow this attribute, such as app_name, in place of the state.
      default: ''
      selector:
        text:
          multiline: false
          multiple: false
    value:
      name: Value
      description: The state or attribute value to look for, such as Game or 2.35.
      selector:
        text:
          multiline: false
          multiple: false
    settings:
      name: Settings when it matches
      description: Fill in only what is to change, and what your model has.
      selector:
        object:
          fields:
            picture_mode:
              label: Picture mode
              selector:
                select:
                  mode: dropdown
                  options:
                  - value: cinema_film_1
                    label: Cinema film 1
                  - value: cinema_film_2
                    label: Cinema film 2
                  - value: reference
                    label: Reference
                  - value: tv
                    label: TV
                  - value: photo
                    label: Photo
                  - value: game
                    label: Game
                  - value: bright_cinema
                    label: Bright cinema
                  - value: bright_tv
                    label: Bright TV
                  - value: user
                    label: User
                  - value: dynamic
                    label: Dynamic
                  - value: standard
                    label: Standard
                  - value: cinema
                    label: Cinema
                  - value: user_1
                    label: User 1
                  - value: user_2
                    label: User 2
                  - value: user_3
                    label: User 3
                  - value: cinema_digital
                    label: Cinema digital
                  - value: bright_priority
                    label: Brightness priority
                  - value: multi_screen
                    label: Multi screen
                  - value: presentation
                    label: Presentation
                  - value: blackboard
                    label: Blackboard
                  - value: whiteboard
                    label: Whiteboard
                  - value: vivid
                    label: Vivid
                  - value: srgb
                    label: sRGB
                  - value: cinema_1
                    label: Cinema 1
                  - value: cinema_2
                    label: Cinema 2
                  - value: cinema_3
                    label: Cinema 3
                  - value: living
                    label: Living
                  multiple: false
                  custom_value: false
                  sort: false
            picture_position:
              label: Picture position (lens memory)
              selector:
                select:
                  mode: dropdown
                  options:
                  - value: '1_85'
                    label: 1.85:1
                  - value: '2_35'
                    label: 2.35:1
                  - value: custom_1
                    label: Custom 1
                  - value: custom_2
                    label: Custom 2
                  - value: custom_3
                    label: Custom 3
                  - value: custom_4
                    label: Custom 4
                  - value: custom_5
                    label: Custom 5
                  - value: custom_6
                    label: Custom 6
                  - value: position_1
                    label: Position 1
                  - value: position_2
                    label: Position 2
                  - value: position_3
                    label: Position 3
                  - value: position_4
                    label: Position 4
                  - value: position_5
                    label: Position 5
                  multiple: false
                  custom_value: false
                  sort: false
            aspect:
              label: Aspect
              selector:
                select:
                  mode: dropdown
                  options:
                  - value: normal
                    label: Normal
                  - value: v_stretch
                    label: V stretch
                  - value: zoom_1_85
                    label: 1.85:1 zoom
                  - value: zoom_2_35
                    label: 2.35:1 zoom
                  - value: stretch
                    label: Stretch
                  - value: squeeze
                    label: Squeeze
                  - value: '16_9'
                    label: '16:9'
                  - value: '4_3'
                    label: '4:3'
                  - value: h_stretch
                    label: H stretch
                  - value: aspect_ratio_scaling
                    label: Aspect ratio scaling
                  - value: full
                    label: Full
                  - value: full_1
                    label: Full 1
                  - value: full_2
                    label: Full 2
                  - value: full_3
                    label: Full 3
                  - value: zoom
                    label: Zoom
                  - value: wide_zoom
                    label: Wide zoom
                  - value: subtitle
                    label: Subtitle
                  multiple: false
                  custom_value: false
                  sort: false
            lamp_control:
              label: Lamp control
              selector:
                select:
                  mode: dropdown
                  options:
                  - value: low
                    label: Low
                  - value: high
                    label: High
                  multiple: false
                  custom_value: false
                  sort: false
            light_output:
              label: Light output
              selector:
                number:
                  min: 0.0
                  max: 1000.0
                  step: 10.0
                  mode: slider
            contrast:
              label: Contrast
              selector:
                number:
                  min: 0.0
                  max: 100.0
                  step: 1.0
                  mode: slider
          multiple: false
    otherwise:
      name: Settings when it does not match
      default:
      selector:
        object:
          fields:
            picture_mode:
              label: Picture mode
              selector:
                select:
                  mode: dropdown
                  options:
                  - value: cinema_film_1
                    label: Cinema film 1
                  - value: cinema_film_2
                    label: Cinema film 2
                  - value: reference
                    label: Reference
                  - value: tv
                    label: TV
                  - value: photo
                    label: Photo
                  - value: game
                    label: Game
                  - value: bright_cinema
                    label: Bright cinema
                  - value: bright_tv
                    label: Bright TV
                  - value: user
                    label: User
                  - value: dynamic
                    label: Dynamic
                  - value: standard
                    label: Standard
                  - value: cinema
                    label: Cinema
                  - value: user_1
                    label: User 1
                  - value: user_2
                    label: User 2
                  - value: user_3
                    label: User 3
                  - value: cinema_digital
                    label: Cinema digital
                  - value: bright_priority
                    label: Brightness priority
                  - value: multi_screen
                    label: Multi screen
                  - value: presentation
                    label: Presentation
                  - value: blackboard
                    label: Blackboard
                  - value: whiteboard
                    label: Whiteboard
                  - value: vivid
                    label: Vivid
                  - value: srgb
                    label: sRGB
                  - value: cinema_1
                    label: Cinema 1
                  - value: cinema_2
                    label: Cinema 2
                  - value: cinema_3
                    label: Cinema 3
                  - value: living
                    label: Living
                  multiple: false
                  custom_value: false
                  sort: false
            picture_position:
              label: Picture position (lens memory)
              selector:
                select:
                  mode: dropdown
                  options:
                  - value: '1_85'
                    label: 1.85:1
                  - value: '2_35'
                    label: 2.35:1
                  - value: custom_1
                    label: Custom 1
                  - value: custom_2
                    label: Custom 2
                  - value: custom_3
                    label: Custom 3
                  - value: custom_4
                    label: Custom 4
                  - value: custom_5
                    label: Custom 5
                  - value: custom_6
                    label: Custom 6
                  - value: position_1
                    label: Position 1
                  - value: position_2
                    label: Position 2
                  - value: position_3
                    label: Position 3
                  - value: position_4
                    label: Position 4
                  - value: position_5
                    label: Position 5
                  multiple: false
                  custom_value: false
                  sort: false
            aspect:
              label: Aspect
              selector:
                select:
                  mode: dropdown
                  options:
                  - value: normal
                    label: Normal
                  - value: v_stretch
                    label: V stretch
                  - value: zoom_1_85
                    label: 1.85:1 zoom
                  - value: zoom_2_35
                    label: 2.35:1 zoom
                  - value: stretch
                    label: Stretch
                  - value: squeeze
                    label: Squeeze
                  - value: '16_9'
                    label: '16:9'
                  - value: '4_3'
                    label: '4:3'
                  - value: h_stretch
                    label: H stretch
                  - value: aspect_ratio_scaling
                    label: Aspect ratio scaling
                  - value: full
                    label: Full
                  - value: full_1
                    label: Full 1
                  - value: full_2
                    label: Full 2
                  - value: full_3
                    label: Full 3
                  - value: zoom
                    label: Zoom
                  - value: wide_zoom
                    label: Wide zoom
                  - value: subtitle
                    label: Subtitle
                  multiple: false
                  custom_value: false
                  sort: false
            lamp_control:
              label: Lamp control
              selector:
                select:
                  mode: dropdown
                  options:
                  - value: low
                    label: Low
                  - value: high
                    label: High
                  multiple: false
                  custom_value: false
                  sort: false
            light_output:
              label: Light output
              selector:
                number:
                  min: 0.0
                  max: 1000.0
                  step: 10.0
                  mode: slider
            contrast:
              label: Contrast
              selector:
                number:
                  min: 0.0
                  max: 100.0
                  step: 1.0
                  mode: slider
          multiple: false
mode: queued
trigger_variables:
  source: !input source
  attribute: !input attribute
  value: !input value
variables:
  settings: !input settings
  otherwise: !input otherwise
triggers:
- trigger: template
  value_template: "{{ has_value(source) and value | string ==\n   (state_attr(source,
    attribute) if attribute else states(source)) | string }}"
- trigger: template
  value_template: "{{ has_value(source) and value | string !=\n   (state_attr(source,
    attribute) if attribute else states(source)) | string }}"
- trigger: sony_display.ready
  target: &id001
    entity_id: !input projector
- trigger: sony_display.signal_changed
  target: *id001
actions:
- condition: '{{ trigger.get(''to'') != ''no_signal'' if trigger is defined else true
    }}'
- condition: sony_display.is_ready
  target: *id001
- choose:
  - conditions: "{{ has_value(source) and value | string ==\n   (state_attr(source,
      attribute) if attribute else states(source)) | string }}"
    sequence:
    - action: sony_display.apply_settings
      target: *id001
      data:
        settings: !input settings
  - conditions:
    - condition: template
      value_template: "{{ has_value(source) and value | string !=\n   (state_attr(source,
        attribute) if attribute else states(source)) | string }}"
    - '{{ otherwise | default({}, true) | count > 0 }}'
    sequence:
    - action: sony_display.apply_settings
      target: *id001
      data:
        settings: !input otherwise
