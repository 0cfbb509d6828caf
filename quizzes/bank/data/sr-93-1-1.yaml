# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: SR 93(1)/1
slip: 5

questions:
  - key: longest-certificate
    clause: (a)
    type: numeric
    en: You pass the principal's examination. What is the longest period for which your certificate can be issued?
    hi: आपने प्रधानाचार्य की परीक्षा पास कर ली है। आपका प्रमाण पत्र अधिक से अधिक कितनी अवधि के लिए जारी हो सकता है?
    answer: 3
    unit: {en: years, hi: वर्ष}
    why:
      en: A principal issues a certificate for three years at most.
      hi: प्रधानाचार्य अधिक से अधिक तीन वर्ष का प्रमाण पत्र जारी करते हैं।

  - key: who-issues
    clause: (a)
    type: single
    en: You are new to train operation and have never held a certificate of competency. Who examines you and issues it?
    hi: आप गाड़ी परिचालन में नए हैं और आपके पास कभी सक्षमता प्रमाण पत्र नहीं रहा। आपकी परीक्षा लेकर इसे कौन जारी करेगा?
    right:
      - {en: The principal of the training institute, hi: प्रशिक्षण संस्थान के प्रधानाचार्य}
    wrong:
      - {en: The Traffic Inspector of your section, hi: आपके सेक्शन के यातायात निरीक्षक}
      - {en: The JGM/DGM (Safety) of your unit, hi: आपकी यूनिट के JGM/DGM (संरक्षा)}
      - {en: The Area Officer over your station, hi: आपके स्टेशन के क्षेत्रीय अधिकारी}
    why:
      en: Only a principal issues a certificate. Local officers can only extend one that a principal issued.
      hi: प्रमाण पत्र केवल प्रधानाचार्य जारी करते हैं। स्थानीय अधिकारी उनके दिए प्रमाण पत्र की केवल अवधि बढ़ा सकते हैं।

  - key: zonal-institutes
    clause: (a)
    type: single
    en: You are sent to a zonal railway's training institute. Until when may its principal issue certificates to DFCCIL staff?
    hi: आपको ज़ोनल रेलवे के प्रशिक्षण संस्थान भेजा गया है। वहाँ के प्रधानाचार्य डीएफसीसीआईएल कर्मचारियों को कब तक प्रमाण पत्र दे सकते हैं?
    right:
      - {en: Until DFCCIL's own institute is commissioned, hi: डीएफसीसीआईएल का अपना संस्थान चालू होने तक}
    wrong:
      - {en: Until the whole corridor has been commissioned, hi: पूरा कॉरिडोर यातायात के लिए चालू होने तक}
      - {en: Until three years after the correction slip, hi: शुद्धि पत्र जारी होने के तीन वर्ष बाद तक}
      - {en: Until the safety officer says otherwise, hi: संरक्षा अधिकारी की ओर से मना किए जाने के दिन तक}
    why:
      en: Zonal and divisional principals have this power only until the DFCCIL Training Institute is commissioned.
      hi: ज़ोनल और मंडल संस्थानों के प्रधानाचार्यों को यह अधिकार डीएफसीसीआईएल प्रशिक्षण संस्थान चालू होने तक ही है।

  - key: shorter-certificate
    clause: (a)
    type: true_false
    en: A principal may choose to issue a certificate that lasts two years.
    hi: प्रधानाचार्य चाहें तो दो वर्ष का प्रमाण पत्र भी जारी कर सकते हैं।
    answer: true
    why:
      en: Three years is the upper limit, so a shorter period is allowed.
      hi: तीन वर्ष ऊपरी सीमा है, इसलिए इससे कम अवधि दी जा सकती है।

  - key: when-to-extend
    clause: (b)
    type: single
    en: Four colleagues are due for the refresher course. Whose certificate may be considered for a local extension?
    hi: चार साथियों का पुनश्चर्या कोर्स देय है। किसके प्रमाण पत्र के स्थानीय अवधि विस्तार पर विचार हो सकता है?
    right:
      - {en: One for whom no seat could be booked, hi: जिसके लिए सीट बुक नहीं हो पाई}
    wrong:
      - {en: One who would rather not travel to the course, hi: जो कोर्स में जाना नहीं चाहता}
      - {en: One who has worked with no accident, hi: जिससे कभी कोई दुर्घटना नहीं हुई}
      - {en: One who had top marks at the last course, hi: जो पिछली बार प्रथम आया था}
    why:
      en: Local extension is an exception for staff who are due and could not be booked. It is not a reward or a choice.
      hi: स्थानीय अवधि विस्तार उनके लिए अपवाद है जिनका कोर्स देय है पर बुकिंग नहीं हो पाई। यह इनाम या पसंद की बात नहीं है।

  - key: longest-extension
    clause: (b)
    type: numeric
    en: No refresher seat can be found for you for two years. By how many months, at most, can your certificate be extended locally?
    hi: दो वर्ष तक आपके लिए पुनश्चर्या की सीट नहीं है। आपके प्रमाण पत्र का स्थानीय अवधि विस्तार अधिक से अधिक कितने महीने का हो सकता है?
    answer: 12
    unit: {en: months, hi: महीने}
    why:
      en: The limit is one year, however long the wait for a course.
      hi: सीमा एक वर्ष है, चाहे कोर्स की प्रतीक्षा कितनी भी लंबी हो।

  - key: nothing-to-extend
    clause: (b)
    type: true_false
    en: When the institutes are full, a recruit who has never held a certificate can be cleared for duty by a local extension.
    hi: संस्थानों में जगह न होने पर, जिस नए कर्मचारी के पास कभी प्रमाण पत्र नहीं रहा, उसे स्थानीय अवधि विस्तार से ड्यूटी की अनुमति दी जा सकती है।
    answer: false
    why:
      en: Only a certificate that a principal has issued can be extended. With none, there is nothing to extend.
      hi: अवधि विस्तार केवल प्रधानाचार्य के जारी किए प्रमाण पत्र का होता है। प्रमाण पत्र ही न हो तो अवधि विस्तार नहीं हो सकता।

  - key: who-does-what
    clause: (b)
    type: matching
    en: Who does each of these?
    hi: इनमें से हर काम कौन करता है?
    pairs:
      - item: {en: Issues a new certificate, hi: नया प्रमाण पत्र जारी करना}
        match: {en: Principal, hi: प्रधानाचार्य}
      - item: {en: Countersigns an SM's extension, hi: स्टेशन मास्टर के अवधि विस्तार पर प्रतिहस्ताक्षर}
        match: {en: JGM/DGM (Safety), hi: JGM/DGM (संरक्षा)}
      - item: {en: Countersigns an MTS's extension, hi: एमटीएस के अवधि विस्तार पर प्रतिहस्ताक्षर}
        match: {en: Manager/Dy.PM/Area Officer, hi: प्रबंधक/Dy.PM/क्षेत्रीय अधिकारी}
    spare:
      - {en: Traffic Inspector, hi: यातायात निरीक्षक}
    why:
      en: The principal issues. The TI examines and recommends on both routes, but countersigns on neither.
      hi: जारी प्रधानाचार्य करते हैं। यातायात निरीक्षक दोनों मामलों में परीक्षा लेकर सिफ़ारिश करते हैं, पर प्रतिहस्ताक्षर किसी में नहीं।

  - key: which-course
    clause: (b)
    type: short
    en: Local extension is for staff who are due for a certain course and could not be booked on it. Name the course, in one word.
    hi: स्थानीय अवधि विस्तार उनके लिए है जिनका एक कोर्स देय है पर उसमें बुकिंग नहीं हो पाई। उस कोर्स का नाम एक शब्द में लिखें।
    accepted:
      - {en: Refresher, hi: पुनश्चर्या}
      - {en: Refresher course, hi: पुनश्चर्या पाठ्यक्रम}
      - {en: The refresher course, hi: पुनश्चर्या कोर्स}
      - {en: Refresher training, hi: पुनश्चर्या प्रशिक्षण}
      - {en: Refresh, hi: रिफ्रेश}
      - {hi: रिफ्रेशर}
      - {hi: रिफ़्रेशर}
      - {hi: रिफ़्रेश}
      - {hi: रिफ्रेशर कोर्स}
      - {hi: रिफ़्रेशर कोर्स}
      - {hi: रिफ़्रेश कोर्स}
      - {en: A refresher course, hi: रिफ्रेशर ट्रेनिंग}
      - {en: Refresher training course, hi: रिफ्रेशर प्रशिक्षण}
      - {en: A refresher, hi: रीफ्रेशर}
      - {en: Refresh course, hi: रिफ्रेशर पाठ्यक्रम}
    why:
      en: It is the refresher course. An extension only bridges the wait for it.
      hi: यह पुनश्चर्या (रिफ़्रेशर) कोर्स है। अवधि विस्तार केवल उसकी प्रतीक्षा के समय के लिए है।

  - key: relief-has-expired
    clause: (b)(iii)
    type: single
    safety_critical: true
    en: A colleague comes to take over train operational duty. Their certificate ran out yesterday, with no extension. What do you do?
    hi: एक साथी गाड़ी परिचालन ड्यूटी लेने आए हैं। उनका प्रमाण पत्र कल समाप्त हो गया और अवधि विस्तार नहीं हुआ है। आप क्या करेंगे?
    right:
      - {en: Ask for a relief who holds a valid certificate, hi: वैध प्रमाण पत्र वाला दूसरा कर्मचारी माँगेंगे}
    wrong:
      - {en: Keep charge until the TI allows it with a private number, hi: "यातायात निरीक्षक प्राइवेट नंबर से अनुमति दें, तब तक ड्यूटी नहीं सौंपेंगे"}
      - {en: Keep charge until a refresher seat is booked for them, hi: उनकी पुनश्चर्या की सीट बुक होने तक ड्यूटी नहीं सौंपेंगे}
      - {en: Ask for a senior to watch them all shift, hi: पूरी पाली उन पर नज़र रखने के लिए वरिष्ठ कर्मचारी माँगेंगे}
    why:
      en: Without a valid certificate nobody does train operational duty. The rule gives no days of grace and no exception.
      hi: वैध प्रमाण पत्र के बिना कोई गाड़ी परिचालन ड्यूटी नहीं करता। नियम में न कोई मोहलत है, न कोई अपवाद।

  - key: awaiting-countersignature
    clause: (b)
    type: single
    safety_critical: true
    en: You passed the local examination, and an extension of your certificate is recommended. When is the extension complete?
    hi: आपने स्थानीय परीक्षा पास की है और आपके प्रमाण पत्र के अवधि विस्तार की सिफ़ारिश हो गई है। अवधि विस्तार कब पूरा होता है?
    right:
      - {en: Once the officer has countersigned it, hi: जब अधिकारी उस पर प्रतिहस्ताक्षर कर दें}
    wrong:
      - {en: Once the principal countersigns it, hi: जब प्रधानाचार्य प्रतिहस्ताक्षर कर दें}
      - {en: Once the TI has written a remark, hi: जब यातायात निरीक्षक टिप्पणी लिख दें}
      - {en: Once a refresher seat is booked, hi: जब पुनश्चर्या की सीट बुक हो जाए}
    why:
      en: The procedure's last step is that the officer to whom it is recommended countersigns, and states the period.
      hi: प्रक्रिया का अंतिम चरण यह है कि जिस अधिकारी को सिफ़ारिश भेजी गई, वे अवधि लिखकर प्रतिहस्ताक्षर करें।

  - key: booked-but-expired
    clause: (b)(iii)
    type: true_false
    safety_critical: true
    en: Your certificate has run out, and you are booked on next week's refresher course. Despite the booking, you must stay off train operational duty.
    hi: आपका प्रमाण पत्र समाप्त हो चुका है और अगले सप्ताह के पुनश्चर्या कोर्स में आपकी बुकिंग है। बुकिंग के बावजूद आपको गाड़ी परिचालन ड्यूटी से अलग रहना होगा।
    answer: true
    why:
      en: A booking is not a certificate. Only a valid certificate allows the duty.
      hi: बुकिंग प्रमाण पत्र नहीं है। ड्यूटी की अनुमति केवल वैध प्रमाण पत्र से मिलती है।

  - key: sm-examiners
    clause: (b)(i)
    type: multiple
    cadres: [sm]
    en: You are an ASM in grade E1 and need a local extension. Who must examine you?
    hi: आप ग्रेड E1 के सहायक स्टेशन मास्टर हैं और आपको स्थानीय अवधि विस्तार चाहिए। आपकी परीक्षा कौन-कौन लेंगे?
    right:
      - {en: The section's Traffic Inspector, hi: सेक्शन के यातायात निरीक्षक}
      - {en: The section's S&T supervisor, hi: सेक्शन के सिगनल एवं दूरसंचार पर्यवेक्षक}
    wrong:
      - {en: The section's track supervisor, hi: सेक्शन के रेलपथ पर्यवेक्षक}
      - {en: The station's most senior master, hi: स्टेशन के सबसे वरिष्ठ स्टेशन मास्टर}
      - {en: The unit's JGM/DGM (Safety), hi: यूनिट के JGM/DGM (संरक्षा)}
    why:
      en: The TI and the S&T supervisor examine together. The JGM/DGM (Safety) countersigns afterwards.
      hi: यातायात निरीक्षक और सिगनल एवं दूरसंचार पर्यवेक्षक मिलकर परीक्षा लेते हैं। JGM/DGM (संरक्षा) बाद में प्रतिहस्ताक्षर करते हैं।

  - key: sm-steps
    clause: (b)(i)
    type: ordering
    cadres: [sm]
    en: Put the steps of an SM's local extension in order.
    hi: स्टेशन मास्टर के स्थानीय अवधि विस्तार के चरणों को क्रम में रखें।
    steps:
      - {en: No refresher seat can be booked, hi: पुनश्चर्या की सीट बुक नहीं हो पाती}
      - {en: The SM's knowledge is examined, hi: स्टेशन मास्टर के ज्ञान की परीक्षा होती है}
      - {en: The certificate is endorsed and recommended, hi: प्रमाण पत्र पर पृष्ठांकन और सिफ़ारिश होती है}
      - {en: The certificate is countersigned, hi: प्रमाण पत्र पर प्रतिहस्ताक्षर होते हैं}
    why:
      en: The need comes first, then the joint examination. Only an endorsed certificate goes for countersignature.
      hi: सीट न मिलने पर ही संयुक्त परीक्षा होती है। पृष्ठांकित प्रमाण पत्र ही प्रतिहस्ताक्षर के लिए जाता है।

  - key: sm-grades
    clause: (b)(i)
    type: single
    cadres: [sm]
    en: For which grades of SM and ASM does the rule lay down the local extension procedure?
    hi: नियम में स्थानीय अवधि विस्तार की प्रक्रिया स्टेशन मास्टर और सहायक स्टेशन मास्टर के किन ग्रेडों के लिए दी गई है?
    right:
      - {en: E0 to E3, hi: E0 से E3}
    wrong:
      - {en: E0 to E2, hi: E0 से E2}
      - {en: E1 to E3, hi: E1 से E3}
      - {en: E1 to E4, hi: E1 से E4}
    why:
      en: The procedure names SMs and ASMs from E0 to E3.
      hi: प्रक्रिया में E0 से E3 तक के स्टेशन मास्टर और सहायक स्टेशन मास्टर आते हैं।

  - key: sm-examiner-absent
    clause: (b)(i)
    type: single
    cadres: [sm]
    en: You are an SM. On the day of your local examination the TI comes, but the S&T supervisor cannot. What should happen?
    hi: आप स्टेशन मास्टर हैं। आपकी स्थानीय परीक्षा के दिन यातायात निरीक्षक आ गए, पर सिगनल एवं दूरसंचार पर्यवेक्षक नहीं आ सकते। क्या होना चाहिए?
    right:
      - {en: It is held when both of them can examine you, hi: परीक्षा तब हो जब दोनों मिलकर ले सकें}
    wrong:
      - {en: "The TI examines you now, and the other one next week", hi: निरीक्षक अभी परीक्षा लें और पर्यवेक्षक अगले सप्ताह}
      - {en: A senior SM sits in as the second examiner, hi: वरिष्ठ स्टेशन मास्टर दूसरे परीक्षक बनें}
      - {en: It is held when the safety officer can sit in, hi: परीक्षा तब हो जब संरक्षा अधिकारी बैठ सकें}
    why:
      en: An SM's examination is a joint one, so it needs both examiners.
      hi: स्टेशन मास्टर की परीक्षा संयुक्त होती है, इसलिए दोनों परीक्षक ज़रूरी हैं।

  - key: mts-examiner
    clause: (b)(ii)
    type: single
    cadres: [mts]
    en: You are an MTS in train operation and need a local extension. To whom do you go for the examination?
    hi: आप गाड़ी परिचालन में लगे एमटीएस हैं और आपको स्थानीय अवधि विस्तार चाहिए। परीक्षा के लिए आप किसके पास जाएँगे?
    right:
      - {en: The section's Traffic Inspector, hi: सेक्शन के यातायात निरीक्षक}
    wrong:
      - {en: The station master on duty, hi: ड्यूटी पर तैनात स्टेशन मास्टर}
      - {en: The TI and S&T supervisor together, hi: यातायात निरीक्षक और सिगनल एवं दूरसंचार पर्यवेक्षक दोनों}
      - {en: The section's S&T supervisor, hi: सेक्शन के सिगनल एवं दूरसंचार पर्यवेक्षक}
    why:
      en: The TI alone examines an MTS. The joint examination is for SMs and ASMs.
      hi: एमटीएस की परीक्षा अकेले यातायात निरीक्षक लेते हैं। संयुक्त परीक्षा स्टेशन मास्टर और सहायक स्टेशन मास्टर के लिए है।

  - key: mts-countersigner
    clause: (b)(ii)
    type: single
    cadres: [mts]
    en: You are an MTS, and the TI has endorsed your certificate. Whose countersignature do you still need?
    hi: आप एमटीएस हैं और यातायात निरीक्षक ने आपके प्रमाण पत्र पर पृष्ठांकन कर दिया है। अब किसके प्रतिहस्ताक्षर चाहिए?
    right:
      - {en: The Manager/Dy.PM/Area Officer's, hi: प्रबंधक/Dy.PM/क्षेत्रीय अधिकारी के}
    wrong:
      - {en: The JGM/DGM (Safety)'s, hi: JGM/DGM (संरक्षा) के}
      - {en: The training institute principal's, hi: प्रमाण पत्र देने वाले संस्थान के प्रधानाचार्य के}
      - {en: The sectional S&T supervisor's, hi: सेक्शन के सिगनल एवं दूरसंचार पर्यवेक्षक के}
    why:
      en: The Manager/Dy.PM/Area Officer countersigns for an MTS. The JGM/DGM (Safety) does so for an SM or ASM.
      hi: एमटीएस के लिए प्रबंधक/Dy.PM/क्षेत्रीय अधिकारी प्रतिहस्ताक्षर करते हैं। JGM/DGM (संरक्षा) स्टेशन मास्टरों के लिए करते हैं।

  - key: mts-what-is-written
    clause: (b)(ii)
    type: multiple
    cadres: [mts]
    en: You are an MTS, and your certificate comes back extended. What must you find on it?
    hi: आप एमटीएस हैं और आपका प्रमाण पत्र अवधि विस्तार के बाद लौटा है। उस पर क्या-क्या होना चाहिए?
    right:
      - {en: The Traffic Inspector's remark, hi: यातायात निरीक्षक की टिप्पणी}
      - {en: The officer's countersignature, hi: अधिकारी के प्रतिहस्ताक्षर}
      - {en: The period of the extension, hi: बढ़ाई गई अवधि}
    wrong:
      - {en: The S&T supervisor's remark, hi: सिगनल एवं दूरसंचार पर्यवेक्षक की टिप्पणी}
      - {en: The principal's fresh signature, hi: प्रधानाचार्य के नए हस्ताक्षर}
    why:
      en: The TI endorses it, and the officer countersigns and states the period. Nobody else signs for an MTS.
      hi: यातायात निरीक्षक पृष्ठांकन करते हैं और अधिकारी अवधि लिखकर प्रतिहस्ताक्षर करते हैं। एमटीएस के लिए और किसी के हस्ताक्षर नहीं होते।

  - key: mts-asked-to-shunt
    clause: (b)(iii)
    type: single
    cadres: [mts]
    safety_critical: true
    en: You are an MTS whose certificate has run out. The station is short of staff, and you are told to set points for a train. What do you do?
    hi: आप एमटीएस हैं और आपका प्रमाण पत्र समाप्त हो चुका है। स्टेशन पर कर्मचारी कम हैं और आपसे गाड़ी के लिए कांटे सेट करने को कहा जाता है। आप क्या करेंगे?
    right:
      - {en: Say that it has run out and leave the work to others, hi: वैधता समाप्त होने की बात बताकर काम नहीं करेंगे}
    wrong:
      - {en: Say that it has run out and work on a written order, hi: "वैधता समाप्त होने की बात बताकर लिखित आदेश लेंगे, फिर काम करेंगे"}
      - {en: Say that it has run out and wait for the TI to allow it, hi: वैधता समाप्त होने की बात बताकर यातायात निरीक्षक की अनुमति तक रुकेंगे}
      - {en: Say that it has run out and work under the SM's eye, hi: वैधता समाप्त होने की बात बताकर स्टेशन मास्टर की निगरानी में काम करेंगे}
    why:
      en: A shortage of staff is no exception. Nobody can allow train operational duty without a valid certificate.
      hi: कर्मचारियों की कमी कोई अपवाद नहीं है। वैध प्रमाण पत्र के बिना कोई भी गाड़ी परिचालन ड्यूटी की अनुमति नहीं दे सकता।
