# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: GR 199

questions:
  - key: before-work
    clause: (1)
    type: multiple
    safety_critical: true
    en: A material train is ready to unload ballast. What must be in place before work starts?
    hi: मैटेरियल गाड़ी गिट्टी उतारने को तैयार है। काम शुरू होने से पहले क्या-क्या होना चाहिए?
    right:
      - {en: Permission from the Station Master on duty, hi: ड्यूटी वाले स्टेशन मास्टर की अनुमति}
      - {en: A block on each line to be obstructed, hi: अवरुद्ध होने वाली हर लाइन पर ब्लॉक}
    wrong:
      - {en: Permission from the section's Traffic Inspector, hi: सेक्शन के यातायात निरीक्षक की अनुमति}
      - {en: A block on every line at the station, hi: स्टेशन की सभी लाइनों पर ब्लॉक}
    why:
      en: Work needs both the Station Master's prior permission and a block on the lines that it will obstruct.
      hi: काम के लिए स्टेशन मास्टर की पूर्व अनुमति और अवरुद्ध होने वाली लाइनों पर ब्लॉक, दोनों चाहिए।

  - key: quick-unloading
    clause: (1)
    type: single
    cadres: [mts]
    safety_critical: true
    en: You are with a material train in the yard. The gang wants to unload a few sleepers quickly. No train is due, but the line is not blocked. What do you tell them?
    hi: आप यार्ड में मैटेरियल गाड़ी के साथ हैं। गैंग जल्दी से कुछ स्लीपर उतारना चाहती है। कोई गाड़ी आने वाली नहीं, पर लाइन ब्लॉक नहीं है। आप क्या कहेंगे?
    right:
      - {en: Wait for the SM's permission and the block, hi: स्टेशन मास्टर की अनुमति और ब्लॉक तक रुकें}
    wrong:
      - {en: Wait until I am protecting the spot with a red flag, hi: मेरे लाल झंडी से जगह का बचाव करने तक रुकें}
      - {en: Wait for the SM's word that no train is due, hi: "स्टेशन मास्टर बता दें कि कोई गाड़ी नहीं आ रही, तब तक रुकें"}
      - {en: Wait until the wagons' hand brakes are on, hi: वैगनों के हैंड ब्रेक कसे जाने तक रुकें}
    why:
      en: However short the job, it needs the Station Master's permission and a block first.
      hi: काम कितना भी छोटा हो, पहले स्टेशन मास्टर की अनुमति और ब्लॉक चाहिए।

  - key: written-notice
    clause: (1)(a)
    type: multiple
    cadres: [sm]
    en: A supervisor hands you the notice for a material train's work. What must you find in it?
    hi: पर्यवेक्षक आपको मैटेरियल गाड़ी के काम की सूचना देते हैं। उसमें क्या-क्या लिखा होना चाहिए?
    right:
      - {en: What work is to be done, hi: क्या काम होना है}
      - {en: The lines to be occupied or infringed, hi: कौन-सी लाइनें घिरेंगी या बाधित होंगी}
      - {en: How long the work will take, hi: काम में कितना समय लगेगा}
    wrong:
      - {en: The names of the workers in the gang, hi: गैंग के कर्मचारियों के नाम क्या हैं}
      - {en: The weight of the material, hi: सामग्री का वज़न कितना है}
    why:
      en: The notice gives the work, the line occupied, any other line that may be infringed, and the time needed.
      hi: सूचना में काम, घिरने वाली लाइन, बाधित हो सकने वाली दूसरी लाइनें और ज़रूरी समय होता है।

  - key: spoken-notice
    clause: (1)(a)
    type: single
    cadres: [sm]
    en: The supervisor of a material train tells you across the desk what work is planned, where, and for how long. What do you ask for?
    hi: मैटेरियल गाड़ी के पर्यवेक्षक आपको मौखिक बताते हैं कि क्या काम, कहाँ और कितनी देर होगा। आप क्या माँगेंगे?
    right:
      - {en: All of it in writing, hi: यही सब लिखकर}
    wrong:
      - {en: A private number to confirm it, hi: पुष्टि के लिए एक प्राइवेट नंबर}
      - {en: The Loco Pilot as a witness, hi: गवाह के रूप में लोको पायलट}
      - {en: Only a memo once the work ends, hi: केवल काम के बाद मेमो}
    why:
      en: The supervisor's notice to the Station Master must be written.
      hi: स्टेशन मास्टर को पर्यवेक्षक की सूचना लिखित होनी चाहिए।

  - key: protect-in-station
    clause: (1)(b)
    type: multiple
    cadres: [sm]
    safety_critical: true
    en: You have blocked line 3, in the station section, for a departmental train. How do you protect it?
    hi: आपने स्टेशन सेक्शन की लाइन 3 विभागीय गाड़ी के लिए ब्लॉक की है। आप उसका बचाव कैसे करेंगे?
    right:
      - {en: Set the points against line 3, hi: कांटे लाइन 3 के विरुद्ध सेट करके}
      - {en: Put stop plugs on the point buttons, hi: कांटों के बटनों पर स्टॉप प्लग लगाकर}
      - {en: "Turn on the buzzer, if there is one", hi: बजर हो तो उसे चालू करके}
    wrong:
      - {en: Set the points for line 3 and lock them, hi: कांटे लाइन 3 के लिए सेट और लॉक करके}
      - {en: Reset the axle counter of line 3, hi: लाइन 3 का एक्सल काउंटर रीसेट करके}
    why:
      en: The points are set against the blocked line, with stop plugs on their switches or buttons. Any buzzer is turned on.
      hi: कांटे ब्लॉक वाली लाइन के विरुद्ध सेट होते हैं और उनके स्विच या बटन पर स्टॉप प्लग लगते हैं। बजर हो तो चालू किया जाता है।

  - key: shunting-near-block
    clause: (1)(b)
    type: single
    cadres: [mts]
    safety_critical: true
    en: You are shunting. Line 2 is blocked for a material train's work, but your end of it looks empty. How do you treat line 2?
    hi: आप शंटिंग कर रहे हैं। लाइन 2 मैटेरियल गाड़ी के काम के लिए ब्लॉक है, पर आपकी ओर का सिरा खाली दिखता है। आप लाइन 2 को क्या मानेंगे?
    right:
      - {en: "As obstructed, though it looks empty", hi: "अवरुद्ध, भले ही वह खाली दिखे"}
    wrong:
      - {en: As obstructed only where the train stands, hi: "केवल वहाँ अवरुद्ध, जहाँ गाड़ी खड़ी है"}
      - {en: "As obstructed for trains, but not for shunting", hi: "गाड़ियों के लिए अवरुद्ध, शंटिंग के लिए नहीं"}
      - {en: As obstructed until I have walked it, hi: "अवरुद्ध, जब तक मैं चलकर देख न लूँ"}
    why:
      en: A blocked line counts as obstructed for shunting, just as it does for signals and train working.
      hi: ब्लॉक वाली लाइन सिगनल और गाड़ी संचालन की तरह शंटिंग के लिए भी अवरुद्ध गिनी जाती है।

  - key: name-the-plug
    clause: (1)(b)
    type: short
    en: A line in the station section is blocked for a material train. What is put over the switches or buttons of the points that protect it?
    hi: स्टेशन सेक्शन की एक लाइन मैटेरियल गाड़ी के लिए ब्लॉक है। उसका बचाव करने वाले कांटों के स्विच या बटन पर क्या लगाया जाता है?
    accepted:
      - {en: Stop plug, hi: स्टॉप प्लग}
      - {en: Stop plugs, hi: स्टाप प्लग}
      - {en: A stop plug, hi: रोक प्लग}
      - {en: Plug, hi: प्लग}
      - {en: Plugs, hi: स्टॉप प्लग्स}
      - {en: A plug, hi: स्टॉपर प्लग}
      - {en: Stopper plug, hi: स्टॉप प्लग लगाया जाता है}
    why:
      en: Stop plugs go over the switches or buttons of the points that are set against the line.
      hi: जो कांटे लाइन के विरुद्ध सेट हैं, उनके स्विच या बटन पर स्टॉप प्लग लगते हैं।

  - key: points-stay-against
    clause: (1)(b)
    type: true_false
    cadres: [mts]
    safety_critical: true
    en: A material train is at work on a blocked loop in the station section. The points should stay set for that loop until it finishes.
    hi: स्टेशन सेक्शन में ब्लॉक की गई लूप पर मैटेरियल गाड़ी काम कर रही है। काम पूरा होने तक कांटे उसी लूप के लिए सेट रहने चाहिए।
    answer: false
    why:
      en: They are set against the loop, so that nothing can run into the work.
      hi: कांटे लूप के विरुद्ध सेट होते हैं, ताकि कोई गाड़ी काम की जगह में न घुसे।

  - key: send-into-section
    clause: (1)(c)(i)
    type: single
    cadres: [sm]
    safety_critical: true
    en: You have blocked forward for a material train that will work in the block section. What does it leave with?
    hi: ब्लॉक सेक्शन में काम करने वाली मैटेरियल गाड़ी के लिए आपने ब्लॉक फॉरवर्ड कर दिया है। वह क्या लेकर जाएगी?
    right:
      - {en: Rule 103 authority and a caution order, hi: नियम 103 का प्राधिकार और सतर्कता आदेश}
    wrong:
      - {en: Rule 103 authority and the supervisor's notice, hi: नियम 103 का प्राधिकार और पर्यवेक्षक की सूचना}
      - {en: Rule 223 authority and a caution order, hi: नियम 223 का प्राधिकार और सतर्कता आदेश}
      - {en: Authority form 15 and a caution order, hi: प्राधिकार फ़ॉर्म 15 और सतर्कता आदेश}
    why:
      en: It needs both the authority for shunting or obstruction under Rule 103 and the caution order.
      hi: नियम 103 वाला शंटिंग या अवरोध का प्राधिकार और सतर्कता आदेश, दोनों चाहिए।

  - key: order-of-despatch
    clause: (1)(c)(i)
    type: ordering
    cadres: [sm]
    safety_critical: true
    en: A material train is to work between two stations. Put these in order.
    hi: मैटेरियल गाड़ी को दो स्टेशनों के बीच काम करना है। इन्हें क्रम में रखें।
    steps:
      - {en: The supervisor gives written notice, hi: पर्यवेक्षक लिखित सूचना देते हैं}
      - {en: The section is blocked back or forward, hi: सेक्शन ब्लॉक बैक या ब्लॉक फॉरवर्ड होता है}
      - {en: The train leaves with its authority, hi: गाड़ी प्राधिकार लेकर रवाना होती है}
      - {en: Unloading starts at the site, hi: कार्यस्थल पर माल उतरना शुरू होता है}
    why:
      en: The notice tells the Station Master what to block, and the train leaves only after the block.
      hi: सूचना से स्टेशन मास्टर जानते हैं कि क्या ब्लॉक करना है, और गाड़ी ब्लॉक के बाद ही जाती है।

  - key: adjacent-must-stop
    clause: (1)(c)(ii)
    type: single
    cadres: [sm]
    safety_critical: true
    en: You are sending a material train on the Up line. The supervisor's request shows that Down trains must stop for the work. What do you do about the Down line?
    hi: आप अप लाइन पर मैटेरियल गाड़ी भेज रहे हैं। पर्यवेक्षक की माँग के अनुसार काम के लिए डाउन गाड़ियाँ रोकनी होंगी। डाउन लाइन के लिए आप क्या करेंगे?
    right:
      - {en: Block that line back or forward as well, hi: उस लाइन को भी ब्लॉक बैक या ब्लॉक फॉरवर्ड करेंगे}
    wrong:
      - {en: Stop each Down train and give it a caution order, hi: हर डाउन गाड़ी को रोककर उसे लिखित सतर्कता आदेश देंगे}
      - {en: Have the station at the other end block it, hi: दूसरे सिरे के स्टेशन से उसे ब्लॉक कराएँगे}
      - {en: Have it protected by stop signals at the site, hi: कार्यस्थल पर रोक सिगनल लगवाकर उसका बचाव कराएँगे}
    why:
      en: Where trains on the adjacent line must stop, the Station Master who sends the material train blocks that line too.
      hi: बगल की लाइन की गाड़ियाँ रोकनी हों तो मैटेरियल गाड़ी भेजने वाले स्टेशन मास्टर वह लाइन भी ब्लॉक करते हैं।

  - key: who-does-what
    clause: (1)(c)(ii)
    type: matching
    en: A material train's work will stop trains on the adjacent line, and may damage a cable. Who does each of these?
    hi: मैटेरियल गाड़ी के काम से बगल की लाइन की गाड़ियाँ रुकेंगी, और केबल भी कट सकती है। इनमें से हर काम कौन करता है?
    pairs:
      - item: {en: Asks for the adjacent line's block, hi: बगल की लाइन का ब्लॉक माँगना}
        match: {en: Supervisor in charge, hi: प्रभारी पर्यवेक्षक}
      - item: {en: Blocks that line back or forward, hi: उस लाइन को ब्लॉक बैक या फॉरवर्ड करना}
        match: {en: Despatching Station Master, hi: गाड़ी भेजने वाले स्टेशन मास्टर}
      - item: {en: Repairs an axle counter cable, hi: एक्सल काउंटर की केबल सुधारना}
        match: {en: Signal maintenance staff, hi: सिगनल अनुरक्षण कर्मचारी}
    spare:
      - {en: Loco Pilot, hi: लोको पायलट}
    why:
      en: The supervisor asks and the despatching Station Master blocks. Damage is for signal maintenance staff.
      hi: पर्यवेक्षक माँगते हैं और गाड़ी भेजने वाले स्टेशन मास्टर ब्लॉक करते हैं। टूट-फूट सिगनल अनुरक्षण कर्मचारी सुधारते हैं।

  - key: adjacent-may-be-infringed
    clause: (1)(c)(iii)
    type: single
    cadres: [sm]
    safety_critical: true
    en: Trains can keep running on the adjacent line, but unloading may infringe it. Signals are shown under Rule 242. What do you do for a train that enters the section from your end?
    hi: बगल की लाइन पर गाड़ियाँ चल सकती हैं, पर माल उतारते समय उसका अतिलंघन हो सकता है। नियम 242 के सिगनल दिखाए जा रहे हैं। आपकी ओर से सेक्शन में जाने वाली गाड़ी के लिए आप क्या करेंगे?
    right:
      - {en: Give it a caution order, hi: उसे सतर्कता आदेश देंगे}
    wrong:
      - {en: Hold it until unloading ends, hi: माल उतरने तक उसे रोकेंगे}
      - {en: Stop it and warn its Loco Pilot in person, hi: उसे रोककर लोको पायलट को खुद सावधान करेंगे}
      - {en: Give it the Rule 103 authority, hi: उसे नियम 103 का प्राधिकार देंगे}
    why:
      en: Signals at the site are not enough. The Station Master at either end gives a caution order to trains going in.
      hi: कार्यस्थल के सिगनल काफ़ी नहीं हैं। दोनों सिरों के स्टेशन मास्टर भीतर जाने वाली गाड़ियों को सतर्कता आदेश देते हैं।

  - key: rule-for-signals
    clause: (1)(c)(iii)
    type: single
    en: Unloading may infringe an adjacent line that stays open. Under which rule does the supervisor have signals shown?
    hi: माल उतारते समय बगल की चालू लाइन का अतिलंघन हो सकता है। पर्यवेक्षक किस नियम के अनुसार सिगनल दिखवाते हैं?
    right:
      - {en: Rule 242, hi: नियम 242}
    wrong:
      - {en: Rule 103, hi: नियम 103}
      - {en: Rule 223, hi: नियम 223}
      - {en: Rule 211, hi: नियम 211}
    why:
      en: The warning signals come under Rule 242. Rule 103 is for the material train's own authority.
      hi: चेतावनी सिगनल नियम 242 के अनुसार दिखाए जाते हैं। नियम 103 मैटेरियल गाड़ी के अपने प्राधिकार के लिए है।

  - key: keep-adjacent-clear
    clause: (1)(d)
    type: single
    cadres: [mts]
    safety_critical: true
    en: You are helping to unload rails. The adjacent line has no block and no warning signals. May a rail rest across it for a moment?
    hi: आप रेल की पटरियाँ उतारने में मदद कर रहे हैं। बगल की लाइन पर न ब्लॉक है, न चेतावनी सिगनल। क्या उतारी हुई पटरी थोड़ी देर उस लाइन पर रखी जा सकती है?
    right:
      - {en: "No, that line must stay clear", hi: "नहीं, वह लाइन साफ़ ही रहे"}
    wrong:
      - {en: "No, unless a lookout watches both ways", hi: "नहीं, जब तक कोई दोनों ओर नज़र न रखे"}
      - {en: "No, unless the supervisor stands by it", hi: "नहीं, जब तक पर्यवेक्षक पास न खड़े हों"}
      - {en: "No, unless the SM says no train is due", hi: "नहीं, जब तक स्टेशन मास्टर न कहें कि कोई गाड़ी नहीं आ रही"}
    why:
      en: With neither a block nor warning signals, the supervisor must see that the adjacent line stays clear.
      hi: न ब्लॉक हो, न चेतावनी सिगनल, तो पर्यवेक्षक को देखना है कि बगल की लाइन साफ़ रहे।

  - key: voice-then-memo
    clause: (1)(e)
    type: single
    cadres: [sm]
    en: Unloading is over. On secured voice communication, the supervisor tells you that the other blocked line is clear and safe. What about the memo?
    hi: माल उतर चुका है। पर्यवेक्षक सुरक्षित वॉइस संचार पर बताते हैं कि ब्लॉक की गई दूसरी लाइन साफ़ और सुरक्षित है। मेमो का क्या होगा?
    right:
      - {en: "It may come later, but must come", hi: "वह बाद में आ सकता है, पर आना ज़रूरी है"}
    wrong:
      - {en: It is not needed after the call, hi: ऐसी सूचना के बाद उसकी ज़रूरत नहीं है}
      - {en: You write it for the supervisor, hi: पर्यवेक्षक की ओर से आप उसे लिखेंगे}
      - {en: The call is void until it comes, hi: उसके आने पर ही यह सूचना मानी जाएगी}
    why:
      en: Advice on secured voice communication lets trains start early. The written memo follows it.
      hi: सुरक्षित वॉइस संचार की सूचना पर गाड़ियों का संचालन जल्दी शुरू हो सकता है। लिखित मेमो उसके बाद आता है।

  - key: word-is-not-memo
    clause: (1)(e)
    type: true_false
    cadres: [mts]
    safety_critical: true
    en: The gang tells you that unloading is over. If you pass this on to the Station Master, no memo from the supervisor is needed.
    hi: गैंग आपको बताती है कि माल उतर चुका है। आप यह बात स्टेशन मास्टर को बता दें तो पर्यवेक्षक के मेमो की ज़रूरत नहीं रहती।
    answer: false
    why:
      en: The supervisor in charge must give a memo that the work is over and that the other lines are clear and safe.
      hi: प्रभारी पर्यवेक्षक को मेमो देना होता है कि काम खत्म है और दूसरी लाइनें साफ़ और सुरक्षित हैं।

  - key: block-time
    clause: (2)
    type: single
    en: A material train's block is nearly up. Whose duty is it to see, as far as possible, that the work does not overrun?
    hi: मैटेरियल गाड़ी के ब्लॉक का समय पूरा होने वाला है। यथासंभव यह देखना किसका काम है कि काम समय से आगे न खिंचे?
    right:
      - {en: The supervisor in charge, hi: काम के प्रभारी पर्यवेक्षक}
    wrong:
      - {en: The Station Master on duty, hi: ड्यूटी वाले स्टेशन मास्टर}
      - {en: The Section Controller, hi: सेक्शन नियंत्रक}
      - {en: The train's Loco Pilot, hi: गाड़ी के लोको पायलट}
    why:
      en: The supervisor asked for the time, and must try to keep within it.
      hi: समय पर्यवेक्षक ने माँगा है, और उन्हीं को उसके भीतर रहने की कोशिश करनी है।

  - key: leaving-the-site
    clause: (3)(a)
    type: single
    safety_critical: true
    en: A material train left A, with an authority to finish its work and go on to B. The work is done. Whose permission is needed to leave the site?
    hi: मैटेरियल गाड़ी A से चली थी, और उसका प्राधिकार काम करके B जाने का है। काम पूरा हो गया है। कार्यस्थल छोड़ने के लिए किसकी अनुमति चाहिए?
    right:
      - {en: That of the Station Master at B, hi: स्टेशन B के स्टेशन मास्टर की}
    wrong:
      - {en: That of the Station Master at A, hi: स्टेशन A के स्टेशन मास्टर की}
      - {en: That of whichever station is nearer, hi: "जो स्टेशन पास हो, उसके स्टेशन मास्टर की"}
      - {en: "Nobody's, within the block time", hi: ब्लॉक समय में किसी की नहीं}
    why:
      en: The supervisor asks the station where the authority says that the train is to arrive.
      hi: पर्यवेक्षक उस स्टेशन से अनुमति लेते हैं जहाँ प्राधिकार के अनुसार गाड़ी को पहुँचना है।

  - key: ready-to-return
    clause: (3)(b)
    type: single
    cadres: [sm]
    en: "The supervisor calls from the site: the material train is ready to return to your station, as its authority says. What do you do?"
    hi: पर्यवेक्षक कार्यस्थल से बताते हैं कि मैटेरियल गाड़ी प्राधिकार के अनुसार आपके स्टेशन लौटने को तैयार है। आप क्या करेंगे?
    right:
      - {en: Arrange its reception, hi: उसे लेने की तैयारी करेंगे}
    wrong:
      - {en: Cancel the block straight away, hi: ब्लॉक उसी समय रद्द कर देंगे}
      - {en: Enter the section as clear, hi: सेक्शन को साफ़ दर्ज कर देंगे}
      - {en: Send a fresh authority to the site, hi: कार्यस्थल पर नया प्राधिकार भिजवाएँगे}
    why:
      en: The call is your cue to arrange reception. The section is not clear until the train is in and the supervisor confirms it.
      hi: सूचना मिलने पर गाड़ी लेने की व्यवस्था करें। गाड़ी आने और पर्यवेक्षक की पुष्टि से पहले सेक्शन साफ़ नहीं है।

  - key: what-is-confirmed
    clause: (3)(c)
    type: multiple
    cadres: [sm]
    safety_critical: true
    en: The material train is back. What must the supervisor confirm to you in the Train Signal Register?
    hi: मैटेरियल गाड़ी लौट आई है। पर्यवेक्षक को ट्रेन सिगनल रजिस्टर में किन बातों की पुष्टि करनी है?
    right:
      - {en: No obstruction is left in the section, hi: सेक्शन में कोई अवरोध नहीं बचा}
      - {en: The whole train has come in, hi: गाड़ी पूरी आ गई है}
    wrong:
      - {en: All of the material has been used up, hi: सारी सामग्री काम में लग गई है}
      - {en: The block time was kept to, hi: काम ब्लॉक समय में हुआ}
    why:
      en: "The written entry covers two things: the section is clear, and the train is complete."
      hi: "लिखित प्रविष्टि में दो बातें होती हैं: सेक्शन साफ़ है, और गाड़ी पूरी है।"

  - key: order-of-return
    clause: (3)(d)
    type: ordering
    safety_critical: true
    en: A material train has finished its work in the block section. Put these in order.
    hi: मैटेरियल गाड़ी ने ब्लॉक सेक्शन में काम पूरा कर लिया है। इन्हें क्रम में रखें।
    steps:
      - {en: The supervisor gets permission to return, hi: पर्यवेक्षक लौटने की अनुमति लेते हैं}
      - {en: The train is received at the station, hi: गाड़ी स्टेशन पर ली जाती है}
      - {en: The supervisor writes in the register, hi: पर्यवेक्षक रजिस्टर में लिखते हैं}
      - {en: Normal working starts again, hi: सामान्य संचालन फिर शुरू होता है}
    why:
      en: Permission comes before the move, and the written assurance before normal working.
      hi: चलने से पहले अनुमति चाहिए, और सामान्य संचालन से पहले लिखित आश्वासन।

  - key: no-entry-yet
    clause: (3)(d)
    type: single
    cadres: [sm]
    safety_critical: true
    en: The material train is in and looks complete, but the supervisor has written nothing yet. A goods train waits for the line it worked on. What do you do?
    hi: मैटेरियल गाड़ी आ गई है और पूरी दिखती है, पर पर्यवेक्षक ने अभी कुछ नहीं लिखा। उसी लाइन के लिए एक मालगाड़ी खड़ी है। आप क्या करेंगे?
    right:
      - {en: Hold it until the supervisor makes the entry, hi: पर्यवेक्षक की प्रविष्टि होने तक उसे रोकेंगे}
    wrong:
      - {en: Hold it until you have counted the wagons, hi: खुद सारे वैगन गिन लेने तक उसे रोकेंगे}
      - {en: Hold it until the supervisor says all clear, hi: पर्यवेक्षक के ज़बानी बताने तक उसे रोकेंगे}
      - {en: Hold it until the Loco Pilot makes an entry, hi: लोको पायलट की प्रविष्टि तक उसे रोकेंगे}
    why:
      en: Normal working waits for the supervisor's written assurance in the Train Signal Register.
      hi: ट्रेन सिगनल रजिस्टर में पर्यवेक्षक के लिखित आश्वासन के बाद ही सामान्य संचालन होता है।

  - key: miscount
    clause: (3)(e)
    type: true_false
    cadres: [sm]
    en: A tower wagon's work has made an axle counter miscount. Nothing is damaged. You may reset it by the laid-down procedure.
    hi: टावर वैगन के काम से एक्सल काउंटर की गिनती बिगड़ गई है। कुछ टूटा नहीं है। आप निर्धारित प्रक्रिया से उसे रीसेट कर सकते हैं।
    answer: true
    why:
      en: The Station Master may reset an axle counter that has failed through a counting mismatch.
      hi: गिनती न मिलने से फेल हुए एक्सल काउंटर को स्टेशन मास्टर रीसेट कर सकते हैं।

  - key: cut-cable
    clause: (3)(f)
    type: single
    safety_critical: true
    en: A track machine has cut an axle counter's cable. What will bring the counter back to normal?
    hi: ट्रैक मशीन से एक्सल काउंटर की केबल कट गई है। काउंटर किससे फिर सामान्य होगा?
    right:
      - {en: A repair by the signal maintenance staff, hi: सिगनल अनुरक्षण कर्मचारियों की मरम्मत से}
    wrong:
      - {en: "A reset by the Station Master, by the laid-down procedure", hi: निर्धारित प्रक्रिया से स्टेशन मास्टर के रीसेट करने से}
      - {en: A reset from both stations together, hi: दोनों स्टेशनों से एक साथ रीसेट करने से}
      - {en: A repair by the track machine's own staff, hi: ट्रैक मशीन के अपने कर्मचारियों की मरम्मत से}
    why:
      en: A reset cures only a miscount. Damage has to be repaired by signal maintenance staff.
      hi: रीसेट से केवल गिनती की गड़बड़ी ठीक होती है। टूट-फूट सिगनल अनुरक्षण कर्मचारियों को सुधारनी होती है।

  - key: pushing-with-brake
    clause: (4)
    type: numeric
    cadres: [mts]
    safety_critical: true
    en: You are hand signalling from the leading vehicle of a pushed material train of 12 wagons. That vehicle has a hand brake. What is the speed limit?
    hi: 12 वैगन की मैटेरियल गाड़ी धकेली जा रही है और आप सबसे आगे के वाहन से हाथ सिगनल दे रहे हैं। उसमें हैंड ब्रेक है। गति सीमा क्या है?
    answer: 25
    unit: {en: kmph, hi: किमी/घंटा}
    why:
      en: With an air brake valve or a hand brake on the leading vehicle, the limit is 25 kmph.
      hi: सबसे आगे के वाहन में एयर ब्रेक वाल्व या हैंड ब्रेक हो तो सीमा 25 किमी/घंटा है।

  - key: pushing-speeds
    clause: (4)
    type: matching
    safety_critical: true
    en: A locomotive is pushing a departmental train. Match each case to the highest speed that can be allowed.
    hi: इंजन विभागीय गाड़ी को धकेल रहा है। हर स्थिति को उस अधिकतम गति से मिलाएँ जिसकी अनुमति हो सकती है।
    pairs:
      - item: {en: Ten wagons; the leading one has an air brake valve, hi: दस वैगन; सबसे आगे वाले में एयर ब्रेक वाल्व है}
        match: {en: 25 kmph, hi: 25 किमी/घंटा}
      - item: {en: Ten wagons; the leading one has no valve or hand brake, hi: "दस वैगन; सबसे आगे वाले में न वाल्व, न हैंड ब्रेक"}
        match: {en: 10 kmph, hi: 10 किमी/घंटा}
      - item: {en: "A patrol special; two vehicles ahead, the first with a hand brake", hi: "पेट्रोल स्पेशल; आगे दो वाहन, पहले में हैंड ब्रेक है"}
        match: {en: 40 kmph, hi: 40 किमी/घंटा}
    spare:
      - {en: 15 kmph, hi: 15 किमी/घंटा}
      - {en: 30 kmph, hi: 30 किमी/घंटा}
    why:
      en: It is 25 kmph with a brake at the front and 10 without. Up to 40 may be permitted with only one or two vehicles ahead.
      hi: आगे ब्रेक हो तो 25 किमी/घंटा, न हो तो 10। आगे केवल एक या दो वाहन हों तो 40 तक की अनुमति हो सकती है।

  - key: hand-signals
    clause: (4)
    type: single
    cadres: [mts]
    safety_critical: true
    en: The supervisor deputes you to hand signal a material train that is being pushed. Its leading vehicle has a hand brake. How do you signal?
    hi: पर्यवेक्षक ने आपको धकेली जा रही मैटेरियल गाड़ी को हाथ सिगनल देने के लिए नियुक्त किया है। सबसे आगे के वाहन में हैंड ब्रेक है। आप सिगनल कैसे देंगे?
    right:
      - {en: "From the leading vehicle, all the way", hi: "सबसे आगे के वाहन से, पूरे रास्ते लगातार"}
    wrong:
      - {en: "From the leading vehicle, at each curve and crossing", hi: "सबसे आगे के वाहन से, हर गोलाई और समपार पर"}
      - {en: "From the locomotive's cab, all the way", hi: "इंजन की कैब से, पूरे रास्ते लगातार"}
      - {en: "From the ground, walking ahead all the way", hi: "ज़मीन से, पूरे रास्ते आगे-आगे चलते हुए"}
    why:
      en: The Loco Pilot must get hand signals without a break, from the leading vehicle.
      hi: लोको पायलट को सबसे आगे के वाहन से लगातार हाथ सिगनल मिलने चाहिए।

  - key: runaway
    clause: (5)
    type: single
    cadres: [mts]
    safety_critical: true
    en: Wagons of a material train will stand on a gradient at the site. Where is it laid down how to keep them from running away?
    hi: मैटेरियल गाड़ी के वैगन कार्यस्थल पर ढलान में खड़े होंगे। उन्हें लुढ़कने से रोकने का तरीका कहाँ तय किया गया है?
    right:
      - {en: In the special instructions issued, hi: इसके लिए जारी किए गए विशेष अनुदेशों में}
    wrong:
      - {en: In the caution order for the train, hi: गाड़ी को दिए गए सतर्कता आदेश में}
      - {en: In the supervisor's written notice, hi: स्टेशन मास्टर को दी गई पर्यवेक्षक की लिखित सूचना में}
      - {en: In the authority given under Rule 103, hi: नियम 103 के अनुसार दिए गए प्राधिकार में}
    why:
      en: Special instructions cover this for each gradient, curve and kind of vehicle or machine.
      hi: हर ढलान, गोलाई और वाहन या मशीन के प्रकार के लिए यह विशेष अनुदेशों में दिया जाता है।

  - key: track-laying-machine
    clause: (6)
    type: true_false
    safety_critical: true
    en: A locomotive is propelling a track laying machine to its work. The rule for material trains applies to it, blocks and pushing speeds included.
    hi: इंजन ट्रैक बिछाने की मशीन को धकेलकर काम पर ले जा रहा है। ब्लॉक और धकेलने की गति समेत मैटेरियल गाड़ी का नियम उस पर लागू है।
    answer: true
    why:
      en: A track laying machine that a locomotive propels is worked under GR 199.
      hi: इंजन से धकेली जाने वाली ट्रैक बिछाने की मशीन GR 199 के अनुसार चलती है।
