# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: Para 19

questions:
  - key: not-the-named-official
    clause: ".1"
    type: single
    cadres: [sm]
    safety_critical: true
    en: An SSE asks you for a line block by portable radio. The circular notice names a different SSE. What do you do?
    hi: एक SSE आपसे पोर्टेबल रेडियो पर लाइन ब्लॉक माँगते हैं। सर्कुलर नोटिस में दूसरे SSE का नाम है। आप क्या करेंगे?
    right:
      - {en: "Refuse, as only the one named may ask", hi: "मना करेंगे, केवल नामित अधिकारी माँग सकते हैं"}
    wrong:
      - {en: "Refuse, until this SSE gives a PN", hi: "मना करेंगे, जब तक ये SSE आपको PN न दे दें"}
      - {en: "Refuse, until the SCOR confirms it", hi: "मना करेंगे, जब तक SCOR पुष्टि न कर दें"}
      - {en: "Refuse, unless sent by the one named", hi: "मना करेंगे, यदि नामित अधिकारी ने न भेजा हो"}
    why:
      en: Only the official named in the circular notice can take a block by portable radio.
      hi: पोर्टेबल रेडियो से ब्लॉक केवल वही अधिकारी ले सकते हैं जिनका नाम सर्कुलर नोटिस में है।

  - key: lowest-rank
    clause: ".1"
    type: short
    en: What is the lowest rank of engineering official who can be named to take a line block by portable radio?
    hi: पोर्टेबल रेडियो से लाइन ब्लॉक लेने के लिए कम से कम किस पद के इंजीनियरिंग अधिकारी को नामित किया जा सकता है?
    accepted:
      - {en: SSE, hi: एसएसई}
      - {en: Senior Section Engineer, hi: वरिष्ठ सेक्शन इंजीनियर}
      - {en: Sr Section Engineer, hi: सीनियर सेक्शन इंजीनियर}
      - {en: S S E, hi: एस एस ई}
      - {en: An SSE, hi: वरिष्ठ खंड अभियंता}
      - {en: SSE level, hi: वरिष्ठ अनुभाग अभियंता}
      - {en: A Senior Section Engineer, hi: वरिष्ठ सेक्शन अभियंता}
      - {en: SSE rank, hi: वरिष्ठ खंड इंजीनियर}
      - {en: SSE P Way, hi: एसएसई रेलपथ}
      - {en: SSE (Senior Section Engineer), hi: वरिष्ठ अनुभाग इंजीनियर}
      - {en: Senior Section Engineer (SSE), hi: एसएसई पद}
      - {en: Senior Sectional Engineer}
    why:
      en: The official in charge must be an SSE or higher.
      hi: प्रभारी अधिकारी SSE या उससे ऊपर के पद के होने चाहिए।

  - key: dom-message
    clause: ".2"
    type: multiple
    cadres: [sm]
    en: You get the DOM's message about a line block by portable radio. What should it tell you?
    hi: आपको पोर्टेबल रेडियो से होने वाले लाइन ब्लॉक पर DOM का संदेश मिला है। उसमें क्या-क्या होना चाहिए?
    right:
      - {en: Who is in charge of the work, hi: काम के प्रभारी कौन हैं}
      - {en: Which train is the last before the block, hi: ब्लॉक से पहले अंतिम गाड़ी कौन-सी है}
    wrong:
      - {en: Which PN will cancel the block, hi: ब्लॉक किस PN से रद्द होगा}
      - {en: Who will bring the memo to your office, hi: आपके कार्यालय में मेमो कौन लाएगा}
    why:
      en: It names the official in charge and the last train, and says that the block will be given on advice by radio.
      hi: उसमें प्रभारी अधिकारी का नाम और अंतिम गाड़ी लिखी होती है, और यह भी कि रेडियो पर सूचना आने पर ब्लॉक दिया जाएगा।

  - key: no-pn-sheet
    clause: ".3"
    type: single
    en: A PWI who is to take a block by portable radio has no PN sheet, and asks you where to get one. Where do you send the PWI?
    hi: पोर्टेबल रेडियो से ब्लॉक लेने वाले PWI के पास PN शीट नहीं है। वे पूछते हैं कि यह कहाँ मिलेगी। आप उन्हें किसके पास भेजेंगे?
    right:
      - {en: To the section's Traffic Inspector, hi: सेक्शन के यातायात निरीक्षक के पास}
    wrong:
      - {en: To the Station Master who is on duty, hi: ड्यूटी वाले स्टेशन मास्टर के पास}
      - {en: To the SCOR in the control office, hi: कंट्रोल कार्यालय में SCOR के पास}
      - {en: To the office of the DOM, hi: DOM के कार्यालय में}
    why:
      en: The sheet is borrowed from the section's Traffic Inspector, and returned after the work.
      hi: शीट सेक्शन के यातायात निरीक्षक से ली जाती है और काम के बाद लौटाई जाती है।

  - key: who-does-what
    clause: ".4"
    type: matching
    en: Who does each of these for a line block by portable radio?
    hi: पोर्टेबल रेडियो से लाइन ब्लॉक में इनमें से हर काम कौन करता है?
    pairs:
      - item: {en: "Gives the rough time before the official sets out", hi: अधिकारी के निकलने से पहले उन्हें अनुमानित समय बताना}
        match: {en: SCOR, hi: SCOR}
      - item: {en: Issues the message to all concerned, hi: सभी संबंधितों को संदेश जारी करना}
        match: {en: DOM, hi: DOM}
      - item: {en: Radios the PWI that the block is granted, hi: PWI को रेडियो पर ब्लॉक मिलने की सूचना देना}
        match: {en: Station Master, hi: स्टेशन मास्टर}
    spare:
      - {en: Traffic Inspector, hi: यातायात निरीक्षक}
    why:
      en: The DOM issues the message, the SCOR gives the time and the last train, and the Station Master passes on the grant.
      hi: DOM संदेश जारी करते हैं, SCOR समय और अंतिम गाड़ी बताते हैं, और स्टेशन मास्टर ब्लॉक मिलने की सूचना देते हैं।

  - key: order-of-taking
    clause: ".5"
    type: ordering
    safety_critical: true
    en: Put the steps of taking a line block by portable radio in order.
    hi: पोर्टेबल रेडियो से लाइन ब्लॉक लेने के चरणों को क्रम में रखें।
    steps:
      - {en: The nominated train passes, hi: नामित गाड़ी निकल जाती है}
      - {en: The site is protected, hi: कार्यस्थल का बचाव होता है}
      - {en: The official radios the Station Master with a PN, hi: अधिकारी स्टेशन मास्टर को रेडियो पर PN देते हैं}
      - {en: The SCOR permits the block, hi: SCOR ब्लॉक की अनुमति देते हैं}
      - {en: The Station Master radios back with a PN, hi: स्टेशन मास्टर रेडियो पर उत्तर और PN देते हैं}
    why:
      en: Protection follows the last train and comes before the call. The grant needs the SCOR's permission.
      hi: बचाव अंतिम गाड़ी के बाद और रेडियो पर सूचना से पहले होता है। ब्लॉक देने के लिए SCOR की अनुमति चाहिए।

  - key: scor-not-answered
    clause: ".6"
    type: single
    cadres: [sm]
    safety_critical: true
    en: The named PWI radios that the site is protected, and gives a PN. The SCOR has not yet given permission. What do you do?
    hi: नामित PWI रेडियो पर बताते हैं कि कार्यस्थल का बचाव हो गया है, और PN देते हैं। SCOR ने अभी अनुमति नहीं दी। आप क्या करेंगे?
    right:
      - {en: Give no block until the SCOR permits it, hi: SCOR की अनुमति तक ब्लॉक नहीं देंगे}
    wrong:
      - {en: Give no block until the next SM agrees, hi: दूसरे स्टेशन की सहमति तक ब्लॉक नहीं देंगे}
      - {en: Give no block until the DOM allows it, hi: DOM की पुष्टि तक ब्लॉक नहीं देंगे}
      - {en: Give no block without a signed memo, hi: हस्ताक्षरित मेमो मिलने तक ब्लॉक नहीं देंगे}
    why:
      en: You radio the grant, with a PN, only after the SCOR permits it. Then you tell the other end.
      hi: SCOR की अनुमति के बाद ही आप PN के साथ ब्लॉक की सूचना देते हैं। फिर दूसरे सिरे को बताते हैं।

  - key: blank-memo
    clause: ".7"
    type: single
    cadres: [mts]
    safety_critical: true
    en: The PWI's representative waits at your station with a signed cancellation memo, its time and PN blank. When should it go to the Station Master?
    hi: PWI का प्रतिनिधि आपके स्टेशन पर ब्लॉक रद्द करने का हस्ताक्षरित मेमो लिए बैठा है, जिसमें समय और PN खाली हैं। यह स्टेशन मास्टर को कब दिया जाना चाहिए?
    right:
      - {en: Once the PWI's PN and the time are filled in, hi: PWI से मिला PN और समय भरने के बाद}
    wrong:
      - {en: Once the block's time is up and the site looks clear, hi: ब्लॉक का समय पूरा होने और जगह साफ़ दिखने के बाद}
      - {en: Once the SM's PN and the time are filled in, hi: स्टेशन मास्टर से मिला PN और समय भरने के बाद}
      - {en: Once the SCOR has agreed to the cancellation, hi: ब्लॉक रद्द करने पर SCOR की सहमति के बाद}
    why:
      en: The PWI radios a PN when the track is safe. The representative then fills in the PN and the time, and hands it in.
      hi: ट्रैक सुरक्षित होने पर PWI रेडियो से PN देते हैं। तब प्रतिनिधि PN और समय भरकर मेमो सौंपता है।

  - key: cancel-without-memo
    clause: ".7"
    type: true_false
    cadres: [sm]
    safety_critical: true
    en: You overhear on the portable radio that the work is done. You may cancel the line block before the PWI's signed memo reaches you.
    hi: आप पोर्टेबल रेडियो पर सुनते हैं कि काम पूरा हो गया। PWI का हस्ताक्षरित मेमो मिलने से पहले ही आप लाइन ब्लॉक रद्द कर सकते हैं।
    answer: false
    why:
      en: "You act on the signed memo: then tell the SCOR and the other end, and cancel the block."
      hi: "कार्रवाई हस्ताक्षरित मेमो मिलने पर होती है: तब SCOR और दूसरे सिरे को बताकर ब्लॉक रद्द करें।"

  - key: radio-fails
    clause: " Note"
    type: numeric
    en: The portable radio fails while a line block is being arranged. Which para's procedure do you follow instead? Give its number.
    hi: लाइन ब्लॉक लेते समय पोर्टेबल रेडियो खराब हो जाता है। अब आप किस पैरा की प्रक्रिया अपनाएँगे? उसकी संख्या लिखें।
    answer: 18
    why:
      en: When the radio fails, para 18 applies.
      hi: रेडियो खराब होने पर पैरा 18 लागू होता है।
