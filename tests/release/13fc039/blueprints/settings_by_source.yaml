blueprint:
  name: Picture mode or lens memory by source
  description: >-
    Applies settings, such as a picture mode or a lens memory, by the state of a
    player, a receiver or any other entity. It never turns the projector on, and
    catches up when the projector becomes ready.
  domain: automation
  input:
    projector:
      name: Projector
      selector:
        entity:
          filter:
            integration: sony_display
            domain: media_player
    source:
      name: Source
      description: The entity to follow.
      selector:
        entity:
    attribute:
      name: Attribute
      description: Follow this attribute, such as app_name, in place of the state.
      default: ""
      selector:
        text:
    value:
      name: Value
      description: The state or attribute value to look for, such as Game or 2.35.
      selector:
        text:
    settings:
      name: Settings when it matches
      description: "For example `picture_mode: game` or `picture_position: custom_1`."
      selector:
        object:
    otherwise:
      name: Settings when it does not match
      default: {}
      selector:
        object:

mode: queued

trigger_variables:
  source: !input source
  attribute: !input attribute
  value: !input value

variables:
  settings: !input settings
  otherwise: !input otherwise

# Templates fire only when the match changes, not on each update of a player.
triggers:
  - trigger: template
    value_template: &matches >-
      {{ has_value(source) and value | string ==
         (state_attr(source, attribute) if attribute else states(source)) | string }}
  - trigger: template
    value_template: &differs >-
      {{ has_value(source) and value | string !=
         (state_attr(source, attribute) if attribute else states(source)) | string }}
  - trigger: sony_display.ready
    target: &projector
      entity_id: !input projector

actions:
  - condition: sony_display.is_ready
    target: *projector
  - choose:
      - conditions: *matches
        sequence:
          - action: sony_display.apply_settings
            target: *projector
            data:
              settings: !input settings
      - conditions:
          - condition: template
            value_template: *differs
          - "{{ otherwise | default({}, true) | count > 0 }}"
        sequence:
          - action: sony_display.apply_settings
            target: *projector
            data:
              settings: !input otherwise
