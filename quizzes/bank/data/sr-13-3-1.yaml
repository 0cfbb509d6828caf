# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: SR 13(3)/1
slip: 8

questions:
  - key: anemometer-height
    clause: (1)
    type: numeric
    en: How high above the ground must your station's anemometer be?
    hi: आपके स्टेशन का एनीमोमीटर ज़मीन से कितनी ऊँचाई पर होना चाहिए?
    answer: 10
    unit: {en: metres, hi: मीटर}
    why:
      en: Wind is measured 10 metres above the ground.
      hi: हवा की गति ज़मीन से 10 मीटर ऊपर मापी जाती है।

  - key: instrument
    clause: (1)
    type: short
    cadres: [mts, sm]
    en: You are sent to look at the instrument that measures wind speed. What is it called?
    hi: आपको हवा की गति मापने वाला यंत्र देखने भेजा गया है। उसका नाम क्या है?
    accepted:
      - {en: Anemometer, hi: एनीमोमीटर}
      - {en: An anemometer, hi: एनिमोमीटर}
      - {en: The anemometer, hi: एनेमोमीटर}
      - {en: Anemometre, hi: पवन वेग मापी}
      - {en: Anemo meter, hi: वायु वेग मापी}
      - {en: Wind anemometer, hi: एनीमोमीटर यंत्र}
      - {en: Anemometer instrument, hi: ऐनीमोमीटर}
      - {en: Animometer, hi: ऐनिमोमीटर}
      - {hi: अनीमोमीटर}
      - {hi: एनीमो मीटर यंत्र}
      - {hi: पवनमापी}
    why:
      en: The anemometer's reading sets off the wind alarm.
      hi: एनीमोमीटर की रीडिंग से ही हवा का अलार्म बजता है।

  - key: where-measured
    clause: (1)
    type: multiple
    en: You are checking that no anemometer is missing. Which places need one?
    hi: आप जाँच रहे हैं कि कहीं एनीमोमीटर की कमी तो नहीं। यह कहाँ-कहाँ चाहिए?
    right:
      - {en: Every station, hi: हर स्टेशन पर}
      - {en: Vulnerable spots between stations, hi: स्टेशनों के बीच संवेदनशील जगहों पर}
    wrong:
      - {en: Every double stack locomotive, hi: हर डबल स्टैक गाड़ी के इंजन पर}
      - {en: Every brake van, hi: हर ब्रेक वैन में}
    why:
      en: Each station has one, and so does any other vulnerable place.
      hi: यह हर स्टेशन पर और बाकी संवेदनशील जगहों पर भी लगता है।

  - key: alarm-speed
    clause: (2)
    type: numeric
    safety_critical: true
    en: A loaded double stack train is due. Above what wind speed do the precautions begin?
    hi: लदी हुई डबल स्टैक गाड़ी आने वाली है। हवा किस गति से ऊपर जाने पर सावधानियाँ लागू होती हैं?
    answer: 50
    unit: {en: kmph, hi: किमी/घंटा}
    why:
      en: "Slip 8 has one limit, loaded or empty: more than 50 kmph."
      hi: "शुद्धि पत्र 8 में लदे और खाली दोनों की एक सीमा है: 50 किमी/घंटा से अधिक।"

  - key: exactly-fifty
    clause: (2)
    type: true_false
    cadres: [sm, controller]
    en: The anemometer has risen to exactly 50 kmph. The wind alarm should now sound.
    hi: एनीमोमीटर ठीक 50 किमी/घंटा तक पहुँचा है। अब हवा का अलार्म बजना चाहिए।
    answer: false
    why:
      en: The alarm is for more than 50 kmph. Exactly 50 does not raise it.
      hi: अलार्म 50 किमी/घंटा से अधिक पर बजता है, ठीक 50 पर नहीं।

  - key: who-acts-on-alarm
    clause: (2)
    type: single
    cadres: [mts]
    en: You hear the wind buzzer while you are at the points. Who has to act on it and control the trains?
    hi: कांटों पर काम करते हुए आपको हवा का बजर सुनाई देता है। उस पर कार्रवाई करके गाड़ियाँ कौन नियंत्रित करेगा?
    right:
      - {en: The Station Master on duty, hi: ड्यूटी वाले स्टेशन मास्टर}
    wrong:
      - {en: The pointsman who heard it first, hi: जिस कांटेवाले ने पहले सुना}
      - {en: The signal maintainer, hi: सिगनल अनुरक्षक}
      - {en: The section's Traffic Inspector, hi: सेक्शन के यातायात निरीक्षक}
    why:
      en: The buzzer is in the SM's office, and the SM on duty takes the precautions.
      hi: बजर स्टेशन मास्टर के कार्यालय में बजता है और सावधानियाँ वही लागू करते हैं।

  - key: whom-to-tell
    clause: (2)(a)
    type: multiple
    cadres: [sm, controller]
    safety_critical: true
    en: The Station Master has acknowledged the wind alarm. Who must be told at once, with private numbers?
    hi: स्टेशन मास्टर ने हवा का अलार्म स्वीकार किया है। प्राइवेट नंबर के साथ तुरंत किसे बताना है?
    right:
      - {en: OCC, hi: ओसीसी को}
      - {en: The SMs on either side, hi: दोनों ओर के स्टेशन मास्टरों को}
    wrong:
      - {en: The Traffic Inspector, hi: यातायात निरीक्षक को}
      - {en: The container terminal's manager, hi: कंटेनर टर्मिनल के प्रबंधक को}
    why:
      en: OCC and the adjacent stations are told of the wind and that trains need controlling.
      hi: ओसीसी और निकटवर्ती स्टेशनों को हवा और गाड़ियाँ नियंत्रित करने की ज़रूरत बताई जाती है।

  - key: when-to-tell
    clause: (2)(a)
    type: single
    cadres: [sm]
    safety_critical: true
    en: You acknowledge the wind alarm at 54 kmph. When do you tell OCC?
    hi: आपने 54 किमी/घंटा पर हवा का अलार्म स्वीकार किया। ओसीसी को कब बताएँगे?
    right:
      - {en: "At once, at this reading", hi: "इसी रीडिंग पर, तुरंत"}
    wrong:
      - {en: As soon as a second reading confirms it, hi: दूसरी रीडिंग से पुष्टि होते ही}
      - {en: As soon as the adjacent SMs confirm the wind, hi: निकटवर्ती स्टेशनों से हवा की पुष्टि होते ही}
      - {en: As soon as a double stack is due, hi: डबल स्टैक के आने की सूचना मिलते ही}
    why:
      en: The message goes at once. The rule asks for no confirmation first.
      hi: सूचना तुरंत जाती है। नियम में इससे पहले किसी पुष्टि की शर्त नहीं है।

  - key: message-proof
    clause: (2)(a)
    type: short
    cadres: [sm, controller]
    en: What is exchanged with the adjacent station to confirm a message about abnormal wind?
    hi: असामान्य हवा की सूचना पक्की करने के लिए निकटवर्ती स्टेशन से किसका आदान-प्रदान होता है?
    accepted:
      - {en: Private number, hi: प्राइवेट नंबर}
      - {en: Private numbers, hi: प्राइवेट नम्बर}
      - {en: A private number, hi: प्राईवेट नंबर}
      - {en: Private no, hi: निजी संख्या}
      - {en: PN, hi: पीएन}
      - {en: Private nos, hi: प्राइवेट नंबरों}
      - {en: Pvt no, hi: प्राइवेट नं}
      - {en: Pvt number, hi: प्राइवेट संख्या}
      - {en: PNs, hi: पीएन नंबर}
      - {en: PN number, hi: निजी नंबर}
      - {en: Private number (PN), hi: प्राइवेट नंबर का आदान-प्रदान}
      - {en: Exchange of private number}
      - {en: Exchange of private numbers}
      - {en: Private number exchange}
      - {en: A PN}
    why:
      en: The warning is passed with an exchange of private numbers.
      hi: यह सूचना प्राइवेट नंबर लेकर और देकर दी जाती है।

  - key: line-clear-asked
    clause: (2)(b)
    type: single
    cadres: [sm]
    safety_critical: true
    en: Wind is 65 kmph at your station. The next station asks Line Clear for a loaded double stack train. What do you do?
    hi: आपके स्टेशन पर हवा 65 किमी/घंटा है। निकटवर्ती स्टेशन लदी डबल स्टैक गाड़ी के लिए लाइन क्लियर माँगता है। आप क्या करेंगे?
    right:
      - {en: Refuse Line Clear for this train, hi: इस गाड़ी को लाइन क्लियर नहीं देंगे}
    wrong:
      - {en: Refuse Line Clear for all trains, hi: किसी भी गाड़ी को लाइन क्लियर नहीं देंगे}
      - {en: Refuse it until OCC gives a private number, hi: ओसीसी से प्राइवेट नंबर मिलने तक नहीं देंगे}
      - {en: Refuse it until the train has a 30 kmph caution, hi: 30 किमी/घंटा का सतर्कता आदेश मिलने तक नहीं देंगे}
    why:
      en: Above 50 kmph no double stack train gets Line Clear. The 80 kmph limit went with slip 4.
      hi: 50 से ऊपर किसी डबल स्टैक गाड़ी को लाइन क्लियर नहीं मिलता। 80 की सीमा शुद्धि पत्र 4 के साथ हट गई।

  - key: automatic-section
    clause: (2)(b)
    type: true_false
    cadres: [sm, controller]
    safety_critical: true
    en: In a 58 kmph wind, a double stack train is held at the station even if the automatic block section ahead is empty.
    hi: 58 किमी/घंटा की हवा में आगे का स्वचालित ब्लॉक सेक्शन खाली हो, तब भी डबल स्टैक गाड़ी स्टेशन पर रोकी जाती है।
    answer: true
    why:
      en: Stations in automatic block, and those controlling an IBP, hold the train too.
      hi: स्वचालित ब्लॉक वाले और आईबीपी नियंत्रित करने वाले स्टेशन भी गाड़ी रोके रखते हैं।

  - key: asked-for-signal
    clause: (2)(b)
    type: single
    cadres: [mts]
    safety_critical: true
    en: Wind is 60 kmph. A standing double stack train's crew ask if you can set the points for them to leave. What do you say?
    hi: हवा 60 किमी/घंटा है। खड़ी डबल स्टैक गाड़ी का क्रू पूछता है कि क्या रवानगी के लिए कांटे बन सकते हैं। आप क्या कहेंगे?
    right:
      - {en: The train cannot leave in this wind, hi: इस हवा में गाड़ी रवाना नहीं हो सकती}
    wrong:
      - {en: No train of any kind can move in this wind, hi: इस हवा में किसी भी तरह की गाड़ी नहीं चल सकती}
      - {en: It cannot leave without a 30 kmph caution, hi: 30 किमी/घंटा के सतर्कता आदेश के बिना नहीं जा सकती}
      - {en: It cannot leave until the points are clamped, hi: कांटे क्लैंप होने तक नहीं जा सकती}
    why:
      en: The SM starts no double stack train while the wind is above 50 kmph.
      hi: हवा 50 किमी/घंटा से ऊपर हो तो स्टेशन मास्टर कोई डबल स्टैक गाड़ी नहीं चलाते।

  - key: mid-section-speed
    clause: (2)(c)
    type: numeric
    cadres: [sm, controller, train_manager, loco_pilot]
    safety_critical: true
    en: A loaded double stack train in mid-section is warned of an 85 kmph wind. At what speed does it clear the section?
    hi: बीच सेक्शन में लदी डबल स्टैक गाड़ी को 85 किमी/घंटा हवा की सूचना मिली। वह किस गति से सेक्शन खाली करेगी?
    answer: 30
    unit: {en: kmph, hi: किमी/घंटा}
    why:
      en: It is 30 kmph, loaded or empty. Slip 4's 40 kmph no longer applies.
      hi: लदी हो या खाली, गति 30 किमी/घंटा है। शुद्धि पत्र 4 की 40 वाली गति अब लागू नहीं।

  - key: mid-section-steps
    clause: (2)(c)
    type: ordering
    en: The wind rises while a double stack train is in mid-section. Put these in order.
    hi: डबल स्टैक गाड़ी बीच सेक्शन में है और हवा तेज़ हो गई। इन्हें क्रम में रखें।
    steps:
      - {en: The SM acknowledges the buzzer, hi: स्टेशन मास्टर बजर स्वीकार करते हैं}
      - {en: The crew are told of the wind, hi: क्रू को हवा की सूचना मिलती है}
      - {en: The train slows to 30 kmph, hi: गाड़ी 30 किमी/घंटा तक धीमी होती है}
      - {en: The train is stabled, hi: गाड़ी स्टेबल की जाती है}
    why:
      en: Once warned, the crew slow down, clear the section and stable at the nearest station or yard.
      hi: सूचना पर क्रू गति घटाकर सेक्शन खाली करता है और गाड़ी सबसे पास के स्टेशन या यार्ड में स्टेबल होती है।

  - key: after-clearing
    clause: (2)(c)
    type: single
    cadres: [mts, sm]
    safety_critical: true
    en: A loaded double stack train comes in from the section in a 90 kmph wind. What do you get ready for?
    hi: 90 किमी/घंटा की हवा में लदी डबल स्टैक गाड़ी सेक्शन से आ रही है। आप किसकी तैयारी करेंगे?
    right:
      - {en: Stabling it at this station, hi: यहीं स्टेबल करने की}
    wrong:
      - {en: "Stopping it to check, then sending it on at 30 kmph", hi: "रोककर जाँचने, फिर 30 किमी/घंटा पर भेजने की"}
      - {en: Stabling it if the wind tops 100 kmph, hi: हवा 100 किमी/घंटा पार करे तो स्टेबल करने की}
      - {en: Stabling it at the next junction, hi: अगले जंक्शन पर स्टेबल करने की}
    why:
      en: It is stabled at the nearest station or yard. The old 100 kmph limit is gone.
      hi: गाड़ी सबसे पास के स्टेशन या यार्ड में स्टेबल होती है। 100 की पुरानी सीमा हट चुकी है।

  - key: other-line
    clause: (2)(d)
    type: single
    cadres: [sm, controller]
    safety_critical: true
    en: On double line, a double stack train is clearing the section towards you in high wind. When may a train enter that section on the other line?
    hi: दोहरी लाइन पर तेज़ हवा में डबल स्टैक गाड़ी आपकी ओर आ रही है। उसी सेक्शन में दूसरी लाइन से गाड़ी कब जा सकती है?
    right:
      - {en: "Once the double stack is in, whole and with all its containers", hi: डबल स्टैक के सारे कंटेनरों सहित पूरी आ जाने पर}
    wrong:
      - {en: "Once the double stack has stopped, and its Loco Pilot reports all well", hi: डबल स्टैक के रुकने और लोको पायलट के सब ठीक बताने पर}
      - {en: Once the other train has a caution order for 30 kmph, hi: दूसरी गाड़ी को 30 किमी/घंटा का सतर्कता आदेश मिल जाने पर}
      - {en: Once the double stack's last wagon and its tail board are seen, hi: डबल स्टैक का आखिरी वैगन और टेल बोर्ड देख लेने पर}
    why:
      en: No train goes that way until the SM is sure that the double stack is in complete, with every container intact.
      hi: स्टेशन मास्टर जब तक पक्का न कर लें कि डबल स्टैक पूरी आ गई है और हर कंटेनर सही-सलामत है, उधर कोई गाड़ी नहीं जाती।

  - key: watching-arrival
    clause: (2)(d)
    type: multiple
    cadres: [mts]
    safety_critical: true
    en: On double line, the SM has you watch a double stack train arrive in high wind. What must be certain before a train goes the other way?
    hi: दोहरी लाइन पर स्टेशन मास्टर ने आपको तेज़ हवा में आती डबल स्टैक गाड़ी देखने भेजा है। उधर गाड़ी भेजने से पहले क्या पक्का होना चाहिए?
    right:
      - {en: The whole train has come in, hi: पूरी गाड़ी आ गई है}
      - {en: Every container is intact, hi: हर कंटेनर सही-सलामत है}
    wrong:
      - {en: Every container is a loaded one, hi: हर कंटेनर में माल भरा है}
      - {en: Its engine is detached, hi: इंजन कट गया है}
    why:
      en: "The SM needs both: complete arrival, and all containers intact."
      hi: "स्टेशन मास्टर को दोनों बातें चाहिए: पूर्ण आगमन और सारे कंटेनर सही-सलामत।"

  - key: adjacent-line
    clause: (2)(e)
    type: single
    cadres: [mts, sm]
    safety_critical: true
    en: Wind is 70 kmph and a double stack train stands on line 2. What does the rule lay down for line 3, right beside it?
    hi: हवा 70 किमी/घंटा है और लाइन 2 पर डबल स्टैक गाड़ी खड़ी है। ठीक बगल की लाइन 3 के लिए नियम क्या तय करता है?
    right:
      - {en: No train of any kind, hi: कोई भी गाड़ी नहीं}
    wrong:
      - {en: "No train, nor on any other line", hi: "न उस पर कोई गाड़ी, न किसी और लाइन पर"}
      - {en: No train faster than 30 kmph, hi: 30 किमी/घंटा से तेज़ कोई गाड़ी नहीं}
      - {en: No train that carries containers, hi: कंटेनर वाली कोई गाड़ी नहीं}
    why:
      en: Lines next to the standing double stack train are closed to all trains, at any speed.
      hi: खड़ी डबल स्टैक गाड़ी की बगल वाली लाइनों से किसी गति पर कोई गाड़ी नहीं निकलती।

  - key: far-line-speed
    clause: (2)(e)
    type: numeric
    safety_critical: true
    en: A double stack train stands in a 62 kmph wind. How fast may a coal train pass on a line that is not next to it?
    hi: 62 किमी/घंटा की हवा में डबल स्टैक गाड़ी खड़ी है। जो लाइन उसकी बगल में नहीं है, उससे कोयले की गाड़ी अधिकतम किस गति से निकलेगी?
    answer: 30
    unit: {en: kmph, hi: किमी/घंटा}
    why:
      en: Trains that are not double stack may use a non-adjacent line at 30 kmph.
      hi: डबल स्टैक के अलावा दूसरी गाड़ियाँ दूर वाली लाइन से 30 किमी/घंटा पर निकल सकती हैं।

  - key: yard-in-wind
    clause: (2)(e)
    type: matching
    cadres: [mts, sm]
    safety_critical: true
    en: Wind is 75 kmph. Lines 1 to 4 lie side by side, with a double stack train standing on line 1. What happens to each train?
    hi: हवा 75 किमी/घंटा है। लाइन 1 से 4 क्रम से हैं और लाइन 1 पर डबल स्टैक गाड़ी खड़ी है। हर गाड़ी का क्या होगा?
    pairs:
      - item: {en: The double stack on line 1, hi: लाइन 1 की डबल स्टैक}
        match: {en: Is not started, hi: रवाना नहीं होगी}
      - item: {en: A coal train routed to line 2, hi: लाइन 2 से निकलने वाली कोयला गाड़ी}
        match: {en: Cannot use that adjacent line, hi: उस बगल की लाइन से नहीं निकलेगी}
      - item: {en: A coal train routed to line 4, hi: लाइन 4 से निकलने वाली कोयला गाड़ी}
        match: {en: May pass at 30 kmph, hi: 30 किमी/घंटा पर निकल सकती है}
    spare:
      - {en: May pass at 40 kmph, hi: 40 किमी/घंटा पर निकल सकती है}
    why:
      en: The double stack stays, the line beside it is closed, and farther lines allow 30 kmph.
      hi: डबल स्टैक खड़ी रहती है, बगल की लाइन बंद रहती है और दूर की लाइनों पर 30 किमी/घंटा की छूट है।

  - key: resuming
    clause: (2)(f)
    type: single
    cadres: [sm, controller]
    safety_critical: true
    en: After an alarm the wind drops to 35 kmph. What comes before double stack trains run normally again?
    hi: अलार्म के बाद हवा घटकर 35 किमी/घंटा रह गई। डबल स्टैक गाड़ियाँ सामान्य रूप से चलाने से पहले क्या होगा?
    right:
      - {en: Consulting OCC and the adjacent SMs, hi: ओसीसी और निकटवर्ती स्टेशनों से परामर्श}
    wrong:
      - {en: Consulting OCC and the section TI, hi: ओसीसी और यातायात निरीक्षक से परामर्श}
      - {en: Waiting thirty quiet minutes, hi: तीस मिनट हवा शांत रहने का इंतज़ार}
      - {en: Having each container lock checked, hi: हर कंटेनर के लॉक की जाँच}
    why:
      en: A lower reading is not enough. OCC and the adjacent stations are consulted first.
      hi: केवल रीडिंग घटना काफ़ी नहीं। पहले ओसीसी और निकटवर्ती स्टेशनों से परामर्श होता है।

  - key: feels-calm
    clause: (2)(f)
    type: true_false
    cadres: [mts]
    safety_critical: true
    en: The wind feels calm in the yard again, so you may tell the held double stack train's crew that normal working is back.
    hi: यार्ड में हवा शांत लग रही है, इसलिए आप रुकी डबल स्टैक गाड़ी के क्रू से कह सकते हैं कि सामान्य संचालन शुरू हो गया।
    answer: false
    why:
      en: Normal working returns only after the SM consults OCC and the adjacent stations.
      hi: सामान्य संचालन स्टेशन मास्टर के ओसीसी और निकटवर्ती स्टेशनों से परामर्श के बाद ही शुरू होता है।
