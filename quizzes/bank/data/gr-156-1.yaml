# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: GR 156(1)
slip: 7

questions:
  - key: facing-limit
    clause: ""
    type: numeric
    safety_critical: true
    en: A train is coming to non-interlocked facing points. What speed must it never exceed over them?
    hi: गाड़ी गैर-अंतर्पाशित सम्मुख कांटों की ओर आ रही है। उन पर वह किस गति से ऊपर कभी नहीं जा सकती?
    answer: 30
    unit: {en: kmph, hi: किमी/घंटा}
    why:
      en: Over such points 30 kmph is the ceiling, whatever the circumstances.
      hi: ऐसे कांटों पर हर हाल में ऊपरी सीमा 30 किमी/घंटा है।

  - key: slow-turnout
    clause: ""
    type: numeric
    cadres: [sm, controller, train_manager, loco_pilot]
    safety_critical: true
    en: A turnout's permissible speed is 15 kmph, with no special instructions. How fast may a train take it?
    hi: एक टर्नआउट की अनुज्ञेय गति 15 किमी/घंटा है और कोई विशेष अनुदेश नहीं है। गाड़ी उस पर अधिकतम किस गति से जाएगी?
    answer: 15
    unit: {en: kmph, hi: किमी/घंटा}
    why:
      en: The lower of the permissible speed and 30 kmph applies.
      hi: अनुज्ञेय गति और 30 किमी/घंटा में से जो कम है, वही लागू है।

  - key: fast-crossover
    clause: ""
    type: single
    cadres: [sm, controller, train_manager, loco_pilot]
    safety_critical: true
    en: A crossover's permissible speed is 50 kmph, with no special instructions. What limit applies?
    hi: एक क्रॉसओवर की अनुज्ञेय गति 50 किमी/घंटा है और कोई विशेष अनुदेश नहीं है। कौन-सी सीमा लागू होगी?
    right:
      - {en: 30 kmph, hi: 30 किमी/घंटा}
    wrong:
      - {en: 50 kmph, hi: 50 किमी/घंटा}
      - {en: 40 kmph, hi: 40 किमी/घंटा}
      - {en: 15 kmph, hi: 15 किमी/घंटा}
    why:
      en: Without approved special instructions it is the lower of 50 and 30.
      hi: अनुमोदित विशेष अनुदेश न हों तो 50 और 30 में से कम वाली गति लागू है।

  - key: higher-speed
    clause: ""
    type: single
    cadres: [sm, controller, train_manager, loco_pilot]
    en: A crew want to take an interlocked turnout at more than 30 kmph. What can allow it?
    hi: क्रू अंतर्पाशित टर्नआउट पर 30 किमी/घंटा से तेज़ चलना चाहता है। इसकी छूट किससे मिल सकती है?
    right:
      - {en: Approved special instructions, hi: अनुमोदित विशेष अनुदेश से}
    wrong:
      - {en: The controller's order with a private number, hi: नियंत्रक के प्राइवेट नंबर वाले आदेश से}
      - {en: The SM's written memo, hi: स्टेशन मास्टर के लिखित मेमो से}
      - {en: A green hand signal, hi: हरे हाथ सिगनल से}
    why:
      en: Only approved special instructions raise the limit on turnouts and crossovers.
      hi: टर्नआउट और क्रॉसओवर की सीमा केवल अनुमोदित विशेष अनुदेश बढ़ा सकते हैं।

  - key: straight-road
    clause: ""
    type: true_false
    cadres: [mts]
    safety_critical: true
    en: You have set and padlocked non-interlocked facing points for the straight. A late train may now run over them at 45 kmph.
    hi: आपने गैर-अंतर्पाशित सम्मुख कांटे सीधी लाइन के लिए बनाकर ताला लगा दिया। अब लेट गाड़ी उन पर 45 किमी/घंटा से जा सकती है।
    answer: false
    why:
      en: Neither a padlock nor the straight road lifts the 30 kmph ceiling.
      hi: न ताले से 30 किमी/घंटा की सीमा बढ़ती है, न सीधी लाइन से।

  - key: empty-train
    clause: ""
    type: true_false
    cadres: [mts]
    safety_critical: true
    en: The 30 kmph ceiling at your non-interlocked facing points holds for an empty train in daylight too.
    hi: आपके गैर-अंतर्पाशित सम्मुख कांटों पर 30 किमी/घंटा की सीमा दिन में खाली गाड़ी पर भी लागू है।
    answer: true
    why:
      en: The ceiling has no exception for load or time of day.
      hi: इस सीमा में भार या समय के आधार पर कोई छूट नहीं है।
