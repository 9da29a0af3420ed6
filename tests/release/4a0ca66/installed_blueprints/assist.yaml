blueprint:
  name: Inputs and picture modes by voice
  description: Teaches Assist "switch the projector to Apple TV" and "game mode".
    It knows the names that you gave the inputs, and says so when the projector did
    not switch.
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
    wording:
      name: Sentences
      description: Change these for another language or a second projector.
      icon: mdi:microphone
      collapsed: true
      input:
        sentences:
          name: Sentences
          description: '`{input}` stands for any input and `{mode}` for any picture
            mode. Keep the projector''s name in those sentences, or they take over
            others. A sentence with neither is itself a picture mode''s name. The
            first that fits is used.'
          default:
          - (switch|change|set) [the] projector to {mode} mode
          - (switch|change|set) [the] projector [picture] mode to {mode}
          - (switch|change|set) [the] projector (input|source) to {input}
          - (switch|change) [the] projector to {input}
          - (game|reference|bright cinema|bright TV|cinema film (1|2|one|two)) mode
          selector:
            text:
              multiple: true
              multiline: false
        replacements:
          name: Words to replace
          description: Turns what Assist heard into the name of an input or a mode.
          default:
          - heard: mode
          - heard: the
          - heard: one
            meant: '1'
          - heard: two
            meant: '2'
          - heard: three
            meant: '3'
          selector:
            object:
              multiple: true
              label_field: heard
              description_field: meant
              fields:
                heard:
                  label: Heard
                  required: true
                  selector:
                    text:
                      multiline: false
                      multiple: false
                meant:
                  label: Meant (empty to leave it out)
                  selector:
                    text:
                      multiline: false
                      multiple: false
    replies:
      name: Replies
      description: '`{name}` stands for the input or mode that was asked for.'
      icon: mdi:message-text
      collapsed: true
      input:
        reply_done:
          name: When it has switched
          default: Switched to {name}.
          selector:
            text:
              multiline: false
              multiple: false
        reply_failed:
          name: When it has no such input or mode, refuses or does not answer
          default: The projector could not switch to {name}.
          selector:
            text:
              multiline: false
              multiple: false
        reply_not_ready:
          name: When it is off, warming up or cooling
          default: The projector is off or not ready yet.
          selector:
            text:
              multiline: false
              multiple: false
mode: parallel
max: 100
variables:
  projector: !input projector
  replacements: !input replacements
  reply_done: !input reply_done
  reply_failed: !input reply_failed
  reply_not_ready: !input reply_not_ready
triggers:
- trigger: conversation
  command: !input sentences
actions:
- condition: '{{ trigger.sentence is defined }}'
- variables:
    request: "{% set slots = trigger.slots %} {% set heard = (slots.get('input') or
      slots.get('mode') or trigger.sentence)\n     .strip(' .,!?。！？') %}\n{% set sources
      = state_attr(projector, 'source_list') or [] %} {% set name = namespace(words='
      ' ~ heard | lower ~ ' ', listed='') %} {# A listed input is looked for before
      each replacement: Xbox One is not Xbox 1. #} {% for each in (replacements or
      []) + [{'heard': ''}] %}\n  {% for source in sources if not name.listed\n     and
      source.lower().split() | join == name.words.split() | join %}\n    {% set name.listed
      = source %}\n  {% endfor %}\n  {% set name.words = name.words.replace(\n       '
      ' ~ each.heard | lower ~ ' ', ' ' ~ each.meant | default('', true) ~ ' ') %}\n{%
      endfor %} {% set meant = name.words.split() | join(' ') or heard %} {{ {'source':
      name.listed or meant} if 'input' in slots else {'picture_mode': meant} }}"
- set_conversation_response: '{{ reply_failed | replace(''{name}'', request.values()
    | first) }}'
- if:
  - condition: sony_display.is_ready
    target: &id001
      entity_id: !input projector
  then:
  - continue_on_error: true
    sequence:
    - action: sony_display.apply_settings
      target: *id001
      data: '{{ request }}'
    - set_conversation_response: '{{ reply_done | replace(''{name}'', request.values()
        | first) }}'
  else:
  - condition: '{{ has_value(projector) }}'
  - set_conversation_response: '{{ reply_not_ready }}'
