# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: GR 273(3)
slip: 3

questions:
  - key: alarm-sounds
    clause: ""
    type: multiple
    cadres: [mts]
    safety_critical: true
    en: You are working a level crossing gate and the approach alarm sounds. What is it there to help you do?
    hi: आप समपार फाटक पर हैं और आगमन अलार्म बजता है। यह किन कामों में आपकी मदद के लिए है?
    right:
      - {en: Control the road traffic, hi: सड़क यातायात नियंत्रित करना}
      - {en: Watch the train go by, hi: गुज़रती गाड़ी पर नज़र रखना}
    wrong:
      - {en: Open the boom for waiting vehicles, hi: रुके वाहनों के लिए बूम खोलना}
      - {en: Grant Line Clear, hi: लाइन क्लियर देना}
    why:
      en: The alarm warns the gateman in time to regulate the road and observe the train.
      hi: अलार्म गेटमैन को समय पर सड़क यातायात सँभालने और गाड़ी देखने के लिए सचेत करता है।

  - key: boom-locked
    clause: ""
    type: single
    cadres: [mts]
    safety_critical: true
    en: Your gate was closed when the train reached the locking point. A lorry driver begs to cross. When can the boom open?
    hi: गाड़ी लॉकिंग वाले स्थान पर पहुँची तब फाटक बंद था। एक वाहन चालक निकलने की ज़िद करता है। बूम कब खुल सकता है?
    right:
      - {en: When the last wagon has gone past the gate, hi: आखिरी वैगन के भी फाटक पार कर लेने पर}
    wrong:
      - {en: When the engine has gone past the gate, hi: इंजन के फाटक से आगे निकल जाने पर}
      - {en: When the SM gives you a private number, hi: स्टेशन मास्टर के प्राइवेट नंबर पर}
      - {en: When the approach alarm stops ringing, hi: आगमन अलार्म का बजना बंद हो जाने पर}
    why:
      en: Track locking holds the boom until the whole train is beyond the crossing.
      hi: पूरी गाड़ी के फाटक पार करने तक ट्रैक लॉकिंग बूम को बंद रखती है।

  - key: will-not-lift
    clause: ""
    type: true_false
    cadres: [mts]
    safety_critical: true
    en: With a train approaching, your closed boom will not lift. This shows that the gate has a fault.
    hi: गाड़ी आ रही है और आपका बंद बूम उठ नहीं रहा। इसका मतलब है कि फाटक खराब है।
    answer: false
    why:
      en: Approach locking is meant to hold a closed boom until the train has passed.
      hi: गाड़ी निकलने तक बंद बूम को रोके रखना ही आगमन लॉकिंग का काम है।

  - key: what-starts-alarm
    clause: ""
    type: single
    cadres: [mts, sm]
    en: You are on gate duty. What sets off the approach alarm?
    hi: आप फाटक ड्यूटी पर हैं। आगमन अलार्म किससे बजता है?
    right:
      - {en: A train reaching a point fixed in advance, hi: गाड़ी के पहले से तय स्थान पर पहुँचने से}
    wrong:
      - {en: The SM pressing a button as the train leaves, hi: गाड़ी छूटते समय स्टेशन मास्टर के बटन दबाने से}
      - {en: The boom starting to come down, hi: बूम के नीचे आना शुरू होने से}
      - {en: The gate signal being taken off, hi: फाटक सिगनल के ऑफ किए जाने से}
    why:
      en: It sounds when a train reaches a point fixed in advance.
      hi: गाड़ी पहले से तय स्थान पर पहुँचती है तो अलार्म बजता है।

  - key: any-line
    clause: ""
    type: true_false
    cadres: [mts]
    safety_critical: true
    en: Your gate spans two lines. The alarm can mean a train on either of them.
    hi: आपके फाटक से दो लाइनें गुज़रती हैं। अलार्म का मतलब किसी भी लाइन पर गाड़ी हो सकता है।
    answer: true
    why:
      en: A train on any of the lines sets it off.
      hi: किसी भी लाइन की गाड़ी से अलार्म बजता है।

  - key: gate-systems
    clause: ""
    type: matching
    cadres: [mts, sm]
    en: What does each of these do at a level crossing?
    hi: समपार फाटक पर इनमें से हर एक का क्या काम है?
    pairs:
      - item: {en: Approach warning, hi: आगमन चेतावनी}
        match: {en: Sounds an alarm, hi: अलार्म बजाना}
      - item: {en: Approach track locking, hi: आगमन ट्रैक लॉकिंग}
        match: {en: Keeps a closed boom shut, hi: बंद बूम को खुलने न देना}
      - item: {en: Gateman, hi: गेटमैन}
        match: {en: Regulates road traffic, hi: सड़क यातायात सँभालना}
    spare:
      - {en: Applies the train's brakes, hi: गाड़ी के ब्रेक लगाना}
    why:
      en: The warning alerts the gateman, who handles the road. The locking holds a boom that is already closed.
      hi: चेतावनी गेटमैन को सचेत करती है, जो सड़क सँभालता है। लॉकिंग पहले से बंद बूम को खुलने नहीं देती।

  - key: gate-steps
    clause: ""
    type: ordering
    cadres: [mts, sm]
    en: A train approaches a gate that is already closed. Put these in order.
    hi: पहले से बंद फाटक की ओर गाड़ी आ रही है। इन्हें क्रम में रखें।
    steps:
      - {en: The train reaches a point fixed in advance, hi: गाड़ी तय स्थान पर पहुँचती है}
      - {en: Track locking takes hold of the boom, hi: बूम पर ट्रैक लॉकिंग लगती है}
      - {en: The whole train clears the crossing, hi: पूरी गाड़ी फाटक पार करती है}
      - {en: The boom can be opened, hi: बूम खोला जा सकता है}
    why:
      en: The boom is locked from the train's approach until all of it has passed.
      hi: गाड़ी के पास आने से उसके पूरी निकलने तक बूम लॉक रहता है।
