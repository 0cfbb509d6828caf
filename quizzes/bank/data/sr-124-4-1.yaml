# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: SR 124(4)-1
slip: 2

questions:
  - key: which-rules
    clause: ""
    type: single
    cadres: [sm, controller, train_manager, loco_pilot]
    safety_critical: true
    en: A loco pilot finds the A and AG markers both dark. Which rules apply?
    hi: लोको पायलट को A और AG दोनों मार्कर बुझे मिले। कौन-से नियम लागू होंगे?
    right:
      - {en: Rule 211 or 212, hi: नियम 211 या 212}
    wrong:
      - {en: Rule 223 or 242, hi: नियम 223 या 242}
      - {en: Rule 199 or 218, hi: नियम 199 या 218}
      - {en: Rule 156 or 168, hi: नियम 156 या 168}
    why:
      en: Rule 211 or Rule 212 applies, whichever fits the case.
      hi: स्थिति के अनुसार नियम 211 या नियम 212 लागू होता है।

  - key: which-lights
    clause: ""
    type: single
    cadres: [sm, controller, train_manager, loco_pilot]
    safety_critical: true
    en: In which case does SR 124(4)-1 send a loco pilot to Rule 211 or 212?
    hi: SR 124(4)-1 किस स्थिति में लोको पायलट से नियम 211 या 212 का पालन कराता है?
    right:
      - {en: A is dark and AG is dark, hi: A बुझा हो और AG बुझा हो}
    wrong:
      - {en: A is lit and AG is dark, hi: A जला हो और AG बुझा हो}
      - {en: A is dark and AG is lit, hi: A बुझा हो और AG जला हो}
      - {en: A and AG are both flickering, hi: A और AG दोनों टिमटिमा रहे हों}
    why:
      en: This rule covers both marker lights being out together.
      hi: यह नियम दोनों मार्कर एक साथ बुझे होने के लिए है।

  - key: who-complies
    clause: ""
    type: single
    cadres: [sm, controller, train_manager, loco_pilot]
    en: A train comes to a signal with its A and AG markers out. Whom does SR 124(4)-1 tell what to follow?
    hi: गाड़ी ऐसे सिगनल पर पहुँची जिसके A और AG मार्कर बुझे हैं। SR 124(4)-1 किसे निर्देश देता है?
    right:
      - {en: The loco pilot, hi: लोको पायलट को}
    wrong:
      - {en: The gateman, hi: गेटमैन को}
      - {en: The train manager, hi: ट्रेन मैनेजर को}
      - {en: The section controller, hi: सेक्शन नियंत्रक को}
    why:
      en: The duty to follow Rule 211 or 212 is the loco pilot's.
      hi: नियम 211 या 212 के पालन की ज़िम्मेदारी लोको पायलट की है।

  - key: as-case-may-be
    clause: ""
    type: true_false
    cadres: [sm, controller, train_manager, loco_pilot]
    en: With both A and AG markers out, the circumstances decide whether Rule 211 or Rule 212 is followed.
    hi: A और AG दोनों मार्कर बुझे हों तो परिस्थिति से तय होता है कि नियम 211 लागू होगा या 212।
    answer: true
    why:
      en: The loco pilot follows whichever of the two fits the case.
      hi: दोनों में से जो स्थिति पर लागू हो, लोको पायलट उसी का पालन करते हैं।
