# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: GR 218(5)

questions:
  - key: interval
    clause: (a)
    type: numeric
    cadres: [sm]
    safety_critical: true
    en: Trains are following each other in temporary single line working, with no special instructions. One left at 10:00 and it is now 10:06. For at least how many more minutes do you hold the next?
    hi: अस्थायी इकहरी लाइन संचालन में गाड़ियाँ एक के पीछे एक जा रही हैं; कोई विशेष अनुदेश नहीं है। एक गाड़ी 10:00 पर गई और अब 10:06 हुए हैं। अगली को कम से कम कितने मिनट और रोकेंगे?
    answer: 9
    unit: {en: minutes, hi: मिनट}
    why:
      en: The gap is at least 15 minutes, so the next train can leave at 10:15.
      hi: अंतर कम से कम 15 मिनट का है, इसलिए अगली गाड़ी 10:15 पर जा सकती है।

  - key: no-flasher
    clause: (a)
    type: single
    cadres: [mts]
    safety_critical: true
    en: Trains are to follow each other in temporary single line working. By day, you see that one has no amber flasher light at its rear. You report it. What should happen?
    hi: अस्थायी इकहरी लाइन संचालन में गाड़ियाँ एक के पीछे एक जानी हैं। दिन में आप देखते हैं कि एक गाड़ी के पीछे एम्बर फ्लैशर लाइट नहीं है। आप इसकी सूचना देते हैं। अब क्या होना चाहिए?
    right:
      - {en: It waits until one is fitted and switched on, hi: लाइट लगने और जलने तक वह रुकी रहे}
    wrong:
      - {en: It waits until a tail board is fixed on it, hi: उसकी जगह टेल बोर्ड लगने तक वह रुकी रहे}
      - {en: It waits until a red flag is tied to it, hi: पीछे लाल झंडी बँधने तक वह रुकी रहे}
      - {en: It waits until the train ahead has arrived, hi: आगे की गाड़ी के पहुँचने तक वह रुकी रहे}
    why:
      en: No train may run without the amber flasher, which stays on for the whole run.
      hi: एम्बर फ्लैशर के बिना कोई गाड़ी नहीं चल सकती, और वह पूरे रास्ते जलती रहती है।

  - key: flasher-colour
    clause: (a)
    type: short
    cadres: [mts]
    en: You are checking the rear of a train before it runs as a following train on a temporary single line. What colour must its flasher light be?
    hi: अस्थायी इकहरी लाइन पर अनुगामी गाड़ी के जाने से पहले आप उसका पिछला सिरा जाँच रहे हैं। उसकी फ्लैशर लाइट किस रंग की होनी चाहिए?
    accepted:
      - {en: Amber, hi: एम्बर}
      - {en: Amber colour, hi: अंबर}
      - {en: Amber light, hi: एंबर}
      - {en: Yellow, hi: पीला}
      - {en: Yellow colour, hi: पीली}
      - {en: Orange, hi: नारंगी}
      - {en: Amber flasher, hi: अम्बर}
      - {en: Amber color, hi: एम्बर रंग}
      - {en: Amber flasher light, hi: पीला रंग}
      - {en: Yellow color, hi: पीले रंग}
      - {en: Yellow light, hi: पीले}
      - {en: Orange colour, hi: नारंगी रंग}
      - {en: Dark yellow, hi: गहरा पीला}
    why:
      en: The flasher at the rear is amber.
      hi: पीछे की फ्लैशर लाइट एम्बर (गहरे पीले) रंग की होती है।

  - key: pilot-waits
    clause: (b)
    type: single
    safety_critical: true
    en: In temporary single line working, form 15 shows that the train ahead left at 14:20. No special instructions apply. What is the earliest that the Loco Pilot may start?
    hi: अस्थायी इकहरी लाइन संचालन में फ़ॉर्म 15 के अनुसार आगे की गाड़ी 14:20 पर गई। कोई विशेष अनुदेश नहीं है। लोको पायलट जल्दी से जल्दी कब चल सकते हैं?
    right:
      - {en: At 14:35, hi: 14:35 पर}
    wrong:
      - {en: At 14:25, hi: 14:25 पर}
      - {en: At 14:30, hi: 14:30 पर}
      - {en: At 14:40, hi: 14:40 पर}
    why:
      en: The Loco Pilot counts 15 minutes from the departure of the last train shown on the form.
      hi: लोको पायलट फ़ॉर्म में लिखी पिछली गाड़ी के प्रस्थान से 15 मिनट गिनते हैं।

  - key: speed
    clause: (c)
    type: numeric
    safety_critical: true
    en: Three trains follow the first on a temporary single line, with no special instructions. What is the highest speed at which they can be timed?
    hi: अस्थायी इकहरी लाइन पर पहली गाड़ी के पीछे तीन गाड़ियाँ जा रही हैं; कोई विशेष अनुदेश नहीं है। उनकी गति अधिक से अधिक कितनी रखी जा सकती है?
    answer: 25
    unit: {en: kmph, hi: किमी/घंटा}
    why:
      en: Following trains all run at one speed, which is 25 kmph at most.
      hi: सभी अनुगामी गाड़ियाँ एक ही गति से चलती हैं, जो अधिकतम 25 किमी/घंटा है।

  - key: same-speed
    clause: (c)
    type: true_false
    cadres: [sm]
    safety_critical: true
    en: On a temporary single line, you may time one following train at 15 kmph and the one behind it at 25 kmph, since neither is over the limit.
    hi: अस्थायी इकहरी लाइन पर आप एक अनुगामी गाड़ी की गति 15 और उसके पीछे वाली की 25 किमी/घंटा रख सकते हैं, क्योंकि दोनों सीमा के भीतर हैं।
    answer: false
    why:
      en: They must be timed at the same speed. A faster train behind would close the gap.
      hi: दोनों की गति समान रखनी होती है। पीछे की तेज़ गाड़ी बीच की दूरी घटा देगी।

  - key: report-arrival
    clause: (d)
    type: single
    cadres: [sm]
    en: The first of three following trains has reached your station over the temporary single line. What do you report?
    hi: अस्थायी इकहरी लाइन से तीन अनुगामी गाड़ियों में से पहली आपके स्टेशन पहुँच गई है। आप क्या सूचना देंगे?
    right:
      - {en: "Its actual arrival, to the station in rear, now", hi: "उसका वास्तविक आगमन, पीछे के स्टेशन को, अभी"}
    wrong:
      - {en: "Its actual arrival, to the station ahead, now", hi: "उसका वास्तविक आगमन, आगे के स्टेशन को, अभी"}
      - {en: "All three arrivals together, after the last one", hi: "तीनों का आगमन एक साथ, अंतिम गाड़ी आने के बाद"}
      - {en: "Its booked arrival, to the station in rear, now", hi: "उसका निर्धारित आगमन, पीछे के स्टेशन को, अभी"}
    why:
      en: Each train's actual arrival goes at once to the station in rear, as each departure goes to the station ahead.
      hi: हर गाड़ी का वास्तविक आगमन तुरंत पीछे के स्टेशन को, और प्रस्थान आगे के स्टेशन को बताया जाता है।

  - key: number-in-19-km
    clause: (e)
    type: numeric
    cadres: [sm]
    safety_critical: true
    en: Two block stations are 19 km apart. In temporary single line working, how many following trains at most may run between them at one time?
    hi: दो ब्लॉक स्टेशन 19 किमी दूर हैं। अस्थायी इकहरी लाइन संचालन में उनके बीच एक समय में अधिकतम कितनी अनुगामी गाड़ियाँ चल सकती हैं?
    answer: 3
    unit: {en: trains, hi: गाड़ियाँ}
    why:
      en: It is one for each whole 5 km, and 19 km holds three of those.
      hi: हर पूरे 5 किमी पर एक गाड़ी होती है, और 19 किमी में ऐसे तीन हिस्से हैं।

  - key: number-in-32-km
    clause: (e)
    type: single
    cadres: [sm]
    safety_critical: true
    en: The temporary single line is 32 km between block stations. With no special instructions, how many following trains at most may be in it at one time?
    hi: अस्थायी इकहरी लाइन पर ब्लॉक स्टेशन 32 किमी दूर हैं। विशेष अनुदेश न हों तो उसमें एक समय में अधिकतम कितनी अनुगामी गाड़ियाँ रह सकती हैं?
    right:
      - {en: 4 trains, hi: 4 गाड़ियाँ}
    wrong:
      - {en: 3 trains, hi: 3 गाड़ियाँ}
      - {en: 5 trains, hi: 5 गाड़ियाँ}
      - {en: 6 trains, hi: 6 गाड़ियाँ}
    why:
      en: The distance would give six, but more than four needs special instructions.
      hi: दूरी के हिसाब से छह बनती हैं, पर चार से अधिक के लिए विशेष अनुदेश चाहिए।

  - key: shunt-beyond-points
    clause: (f)
    type: single
    cadres: [mts]
    safety_critical: true
    en: A following train is approaching on the temporary single line. Your shunt would take a wagon just past the outermost facing points, towards it. What do you do?
    hi: अस्थायी इकहरी लाइन पर अनुगामी गाड़ी आ रही है। आपकी शंटिंग में एक वैगन उसकी ओर सबसे बाहरी सम्मुख कांटों से थोड़ा बाहर जाएगा। आप क्या करेंगे?
    right:
      - {en: Hold the move while the train approaches, hi: गाड़ी के आ जाने तक यह शंटिंग रोके रखेंगे}
    wrong:
      - {en: Hold the move until the train is shown a red flag, hi: गाड़ी को लाल झंडी दिखाए जाने तक शंटिंग रोकेंगे}
      - {en: Hold the move until the SM allows it in writing, hi: स्टेशन मास्टर की लिखित अनुमति तक शंटिंग रोकेंगे}
      - {en: Hold the move until detonators are laid, hi: पटाखे लगाए जाने तक शंटिंग रोकेंगे}
    why:
      en: Nothing may obstruct the line outside the outermost facing points in the face of a train.
      hi: आती गाड़ी के सामने सबसे बाहरी सम्मुख कांटों के बाहर कोई अवरोध नहीं हो सकता।

  - key: likely-detention
    clause: (g)
    type: single
    safety_critical: true
    en: A following train stopped between stations two minutes ago. The fault will take about 20 minutes to mend. When is the train to be protected, and why?
    hi: अनुगामी गाड़ी दो मिनट पहले स्टेशनों के बीच रुकी है। खराबी ठीक होने में लगभग 20 मिनट लगेंगे। गाड़ी का बचाव कब करना है, और क्यों?
    right:
      - {en: "Now, as the halt is likely to be long", hi: "अभी, क्योंकि ठहराव लंबा होने की संभावना है"}
    wrong:
      - {en: "Now, as every halt needs protection", hi: "अभी, क्योंकि हर ठहराव में बचाव ज़रूरी है"}
      - {en: "Now, as it has stood for two minutes", hi: "अभी, क्योंकि उसे खड़े दो मिनट हो गए हैं"}
      - {en: "After five minutes, the usual limit", hi: "पाँच मिनट बाद, क्योंकि यही सीमा है"}
    why:
      en: Protection under Rule 223 is due as soon as the halt is likely to pass five minutes.
      hi: ठहराव पाँच मिनट से अधिक होने की संभावना बनते ही नियम 223 से बचाव करना होता है।

  - key: where-to-protect
    clause: (g)
    type: multiple
    safety_critical: true
    en: Trains are following each other on a temporary single line. Which of these must be protected under Rule 223?
    hi: अस्थायी इकहरी लाइन पर गाड़ियाँ एक के पीछे एक चल रही हैं। इनमें से किनका नियम 223 से बचाव ज़रूरी है?
    right:
      - {en: One held 8 minutes outside the first Stop signal, hi: जो प्रथम रोक सिगनल के बाहर 8 मिनट से खड़ी है}
      - {en: One stalled 6 minutes between stations, hi: जो स्टेशनों के बीच 6 मिनट से अटकी है}
    wrong:
      - {en: One that halts 2 minutes between stations and goes on, hi: जो स्टेशनों के बीच 2 मिनट रुककर चल देती है}
      - {en: One waiting 10 minutes on a station's loop, hi: जो स्टेशन की लूप पर 10 मिनट से खड़ी है}
    why:
      en: This protection is for a halt of over five minutes outside the Stop signals or between stations.
      hi: यह बचाव रोक सिगनलों के बाहर या स्टेशनों के बीच पाँच मिनट से अधिक के ठहराव के लिए है।

  - key: reverse-direction
    clause: (h)
    type: ordering
    cadres: [sm]
    safety_critical: true
    en: You need to reverse the direction of following trains on a temporary single line. Put these in order.
    hi: आपको अस्थायी इकहरी लाइन पर अनुगामी गाड़ियों की दिशा पलटनी है। इन्हें क्रम में रखें।
    steps:
      - {en: The last train reaches the station ahead, hi: अंतिम गाड़ी आगे के स्टेशन पहुँचती है}
      - {en: The earlier message is cancelled, hi: पिछला संदेश रद्द होता है}
      - {en: A fresh message is exchanged, hi: नए संदेश का आदान-प्रदान होता है}
      - {en: A train leaves in the other direction, hi: दूसरी दिशा में गाड़ी रवाना होती है}
    why:
      en: The section must be empty, and the old message cancelled with private numbers, before the new one is exchanged.
      hi: नए संदेश से पहले सेक्शन खाली होना और पुराना संदेश प्राइवेट नंबर के साथ रद्द होना ज़रूरी है।

  - key: one-still-out
    clause: (h)
    type: true_false
    cadres: [sm]
    safety_critical: true
    en: The last following train is still in the section when the other station asks to send an urgent train towards you. You must refuse to change the direction yet.
    hi: अंतिम अनुगामी गाड़ी अभी सेक्शन में है और दूसरा स्टेशन आपकी ओर एक ज़रूरी गाड़ी भेजना चाहता है। आपको अभी दिशा बदलने से मना करना होगा।
    answer: true
    why:
      en: The direction cannot change until the last train has arrived and the earlier message is cancelled.
      hi: अंतिम गाड़ी पहुँचने और पिछला संदेश रद्द होने से पहले दिशा नहीं बदल सकती।

  - key: the-figures
    clause: (a)
    type: matching
    en: Match each limit for following trains on a temporary single line to its figure. No special instructions apply.
    hi: अस्थायी इकहरी लाइन पर अनुगामी गाड़ियों की हर सीमा को उसके मान से मिलाएँ। कोई विशेष अनुदेश नहीं है।
    pairs:
      - item: {en: Least gap between departures, hi: दो प्रस्थानों में न्यूनतम अंतर}
        match: {en: 15 minutes, hi: 15 मिनट}
      - item: {en: Halt beyond which a train is protected, hi: जिससे लंबे ठहराव पर बचाव होता है}
        match: {en: 5 minutes, hi: 5 मिनट}
      - item: {en: Distance needed for each following train, hi: हर अनुगामी गाड़ी के लिए ज़रूरी दूरी}
        match: {en: 5 km, hi: 5 किमी}
    spare:
      - {en: 10 minutes, hi: 10 मिनट}
      - {en: 4 km, hi: 4 किमी}
    why:
      en: Trains leave 15 minutes apart, one for each whole 5 km, and are protected if held over five minutes.
      hi: गाड़ियाँ 15 मिनट के अंतर से जाती हैं, हर पूरे 5 किमी पर एक, और पाँच मिनट से अधिक रुकने पर उनका बचाव होता है।
