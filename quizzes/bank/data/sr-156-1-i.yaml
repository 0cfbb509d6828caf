# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: SR 156(1)(i)
slip: 7

questions:
  - key: securing
    clause: (1)
    type: multiple
    cadres: [mts]
    safety_critical: true
    en: In non-interlocked working you have set the yard points for a train at 30 kmph. What else do you put on them?
    hi: गैर-अंतर्पाशित कार्य में आपने 30 किमी/घंटा की गाड़ी के लिए यार्ड के कांटे बनाए। उन पर और क्या लगाएँगे?
    right:
      - {en: A suitable clamp, hi: उपयुक्त क्लैंप}
      - {en: A padlock, hi: पैडलॉक (ताला)}
    wrong:
      - {en: A wooden wedge, hi: लकड़ी का गुटका}
      - {en: A red flag, hi: लाल झंडी}
    why:
      en: That speed needs the points both clamped and padlocked.
      hi: इस गति के लिए कांटों पर क्लैंप और ताला दोनों चाहिए।

  - key: no-padlock
    clause: (1)
    type: single
    cadres: [mts]
    safety_critical: true
    en: The clamp is on but its padlock is broken. The SM asks if the non-interlocked points are fit for 30 kmph. What do you say?
    hi: क्लैंप लगा है पर ताला टूटा है। स्टेशन मास्टर पूछते हैं कि गैर-अंतर्पाशित कांटे 30 किमी/घंटा के लिए तैयार हैं या नहीं। आप क्या कहेंगे?
    right:
      - {en: Not until a sound padlock is on, hi: "नहीं, पहले सही ताला लगाना होगा"}
    wrong:
      - {en: Not until a second clamp is on, hi: "नहीं, पहले दूसरा क्लैंप लगाना होगा"}
      - {en: Not until the ASM tests it, hi: "नहीं, पहले सहायक स्टेशन मास्टर क्लैंप परख लें"}
      - {en: Not until someone mans them, hi: "नहीं, पहले वहाँ किसी को तैनात करना होगा"}
    why:
      en: A clamp alone is not enough for 30 kmph. It must be padlocked.
      hi: 30 किमी/घंटा के लिए अकेला क्लैंप काफ़ी नहीं। ताला भी चाहिए।

  - key: securing-steps
    clause: (1)
    type: multiple
    cadres: [mts]
    safety_critical: true
    en: Trains are to run at 30 kmph over non-interlocked yard points. Which of these precautions does the rule lay down?
    hi: यार्ड के गैर-अंतर्पाशित कांटों पर गाड़ियाँ 30 किमी/घंटा से चलनी हैं। नियम इनमें से कौन-सी सावधानियाँ तय करता है?
    right:
      - {en: The points are clamped and padlocked, hi: कांटों पर क्लैंप और ताला लगे}
      - {en: The ASM checks track and points in person, hi: सहायक स्टेशन मास्टर ट्रैक और कांटे खुद जाँचें}
    wrong:
      - {en: Each train stops short of the points first, hi: हर गाड़ी पहले कांटों से पीछे रुके}
      - {en: The S&T supervisor certifies the points in writing, hi: सिगनल एवं दूरसंचार पर्यवेक्षक कांटों को लिखकर प्रमाणित करें}
    why:
      en: The rule asks for clamps, padlocks and the ASM's own check. It does not put them in any order.
      hi: नियम क्लैंप, ताला और सहायक स्टेशन मास्टर की अपनी जाँच माँगता है। इनका कोई क्रम उसमें नहीं दिया गया।

  - key: who-verifies
    clause: (2)
    type: single
    cadres: [mts, sm]
    safety_critical: true
    en: In non-interlocked working the points have been clamped. Who must go and verify the track and points?
    hi: गैर-अंतर्पाशित कार्य में कांटे क्लैंप हो चुके हैं। ट्रैक और कांटों का मौके पर सत्यापन कौन करेगा?
    right:
      - {en: The ASM in person, hi: सहायक स्टेशन मास्टर स्वयं}
    wrong:
      - {en: The pointsman who clamped them, hi: क्लैंप लगाने वाला कांटेवाला}
      - {en: A second pointsman, hi: कोई दूसरा कांटेवाला}
      - {en: The S&T maintainer, hi: सिगनल अनुरक्षक}
    why:
      en: The ASM makes this check personally and cannot hand it on.
      hi: यह जाँच सहायक स्टेशन मास्टर खुद करते हैं, किसी को सौंप नहीं सकते।

  - key: by-radio
    clause: (2)
    type: true_false
    cadres: [mts, sm]
    safety_critical: true
    en: In non-interlocked working, the ASM must still go and see the points after a pointsman reports them secured by walkie-talkie.
    hi: गैर-अंतर्पाशित कार्य में कांटेवाला वॉकी-टॉकी पर कांटे तालाबंद बता दे, तब भी सहायक स्टेशन मास्टर को खुद जाकर देखना होगा।
    answer: true
    why:
      en: The ASM must physically verify both track and points.
      hi: सहायक स्टेशन मास्टर को ट्रैक और कांटे खुद जाकर जाँचने होते हैं।

  - key: outside-yard
    clause: (3)
    type: true_false
    cadres: [mts, sm]
    safety_critical: true
    en: Non-interlocked points at a mid-section siding are clamped and padlocked. That raises their speed to 30 kmph, as in a station yard.
    hi: बीच सेक्शन की साइडिंग के गैर-अंतर्पाशित कांटों पर क्लैंप और ताला लगा है। इससे स्टेशन यार्ड की तरह उनकी गति भी 30 किमी/घंटा हो जाती है।
    answer: false
    why:
      en: The speed can be raised to 30 kmph only on points in a station yard.
      hi: गति 30 किमी/घंटा तक केवल स्टेशन यार्ड के कांटों पर बढ़ सकती है।

  - key: which-points
    clause: (3)
    type: single
    cadres: [sm, controller, train_manager, loco_pilot]
    safety_critical: true
    en: All these non-interlocked points are clamped and padlocked. Where can speed be raised to 30 kmph?
    hi: इन सब गैर-अंतर्पाशित कांटों पर क्लैंप और ताला है। गति 30 किमी/घंटा तक कहाँ बढ़ सकती है?
    right:
      - {en: Inside a station yard, hi: स्टेशन यार्ड के भीतर}
    wrong:
      - {en: At a mid-section siding, hi: बीच सेक्शन की साइडिंग पर}
      - {en: At a work site between stations, hi: स्टेशनों के बीच कार्यस्थल पर}
      - {en: On any straight line, hi: हर सीधी लाइन पर}
    why:
      en: The higher speed is for station yards only.
      hi: बढ़ी हुई गति केवल स्टेशन यार्ड के लिए है।

  - key: sharp-turnout
    clause: (4)
    type: numeric
    safety_critical: true
    en: In non-interlocked working a train is to take a clamped and padlocked 1 in 8½ turnout. What speed must it never exceed?
    hi: गैर-अंतर्पाशित कार्य में गाड़ी क्लैंप और ताला लगे 1 इन 8½ टर्नआउट से मुड़ेगी। वह किस गति से ऊपर कभी नहीं जा सकती?
    answer: 25
    unit: {en: kmph, hi: किमी/घंटा}
    why:
      en: A 1 in 8½ turnout allows 25 kmph at most, even when secured.
      hi: 1 इन 8½ टर्नआउट पर ताला लगा होने पर भी अधिकतम 25 किमी/घंटा है।

  - key: yard-limits
    clause: (4)
    type: matching
    cadres: [mts, sm]
    safety_critical: true
    en: Your yard is under non-interlocked working, with all points clamped and padlocked. Match each move with its ceiling.
    hi: आपके यार्ड में गैर-अंतर्पाशित कार्य है और सब कांटों पर क्लैंप व ताला है। हर संचलन को उसकी ऊपरी सीमा से मिलाएँ।
    pairs:
      - item: {en: Straight over facing points, hi: सम्मुख कांटों से सीधे जाना}
        match: {en: 30 kmph, hi: 30 किमी/घंटा}
      - item: {en: Turning through a 1 in 8½ turnout, hi: 1 इन 8½ टर्नआउट से मुड़ना}
        match: {en: 25 kmph, hi: 25 किमी/घंटा}
    spare:
      - {en: 15 kmph, hi: 15 किमी/घंटा}
      - {en: 45 kmph, hi: 45 किमी/घंटा}
    why:
      en: Secured yard points allow 30 kmph, but the sharp turnout only 25.
      hi: यार्ड के तालाबंद कांटों पर 30 किमी/घंटा है, पर 1 इन 8½ टर्नआउट पर केवल 25।
