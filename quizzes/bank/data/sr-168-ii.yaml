# Model-written, and not yet reviewed by a railway instructor. The format is in docs/developing.md.
rule: SR 168(II)
slip: 6

questions:
  - key: whose-permission
    clause: (1)
    type: single
    cadres: [sm, controller, train_manager, loco_pilot]
    en: In special circumstances a goods train must run with neither brake van nor EOTT. Whose permission is needed?
    hi: विशेष परिस्थिति में मालगाड़ी बिना ब्रेक वैन और बिना ईओटीटी चलानी है। किसकी अनुमति चाहिए?
    right:
      - {en: The Director (OP&BD), hi: निदेशक (ओपी एवं बीडी)}
    wrong:
      - {en: The section controller, hi: ड्यूटी वाले सेक्शन नियंत्रक}
      - {en: The JGM (Safety), hi: JGM (संरक्षा)}
      - {en: The Chief General Manager, hi: मुख्य महाप्रबंधक}
    why:
      en: Only the Director (OP&BD) permits it, and only in special circumstances.
      hi: अनुमति निदेशक (ओपी एवं बीडी) देते हैं, वह भी विशेष परिस्थिति में।

  - key: leave-van-off
    clause: (1)
    type: true_false
    cadres: [mts, sm]
    safety_critical: true
    en: You are forming a train that has no EOTT. To save a shunt, the station can decide on its own to leave the brake van off.
    hi: आप बिना ईओटीटी की गाड़ी बना रहे हैं। शंटिंग बचाने के लिए स्टेशन अपने स्तर पर ब्रेक वैन छोड़ने का फ़ैसला कर सकता है।
    answer: false
    why:
      en: That needs special circumstances and the permission of the Director (OP&BD).
      hi: इसके लिए विशेष परिस्थिति और निदेशक (ओपी एवं बीडी) की अनुमति चाहिए।

  - key: which-sections
    clause: (2)
    type: multiple
    cadres: [sm, controller, train_manager, loco_pilot]
    en: A train has permission to run with no brake van. Over which sections can it be routed?
    hi: गाड़ी को बिना ब्रेक वैन चलने की अनुमति है। उसे किन सेक्शनों से भेजा जा सकता है?
    right:
      - {en: Absolute block without IBS, hi: बिना आईबीएस का पूर्ण ब्लॉक}
      - {en: Absolute block with IBS, hi: आईबीएस वाला पूर्ण ब्लॉक}
      - {en: Automatic block, hi: स्वचालित ब्लॉक}
    wrong:
      - {en: Only sections with no gradient, hi: केवल बिना ढलान के सेक्शन}
    why:
      en: It can run in absolute block, with or without IBS, and in automatic block.
      hi: वह पूर्ण ब्लॉक (आईबीएस हो या न हो) और स्वचालित ब्लॉक दोनों में चल सकती है।

  - key: guard-rides
    clause: (3)
    type: single
    en: You have a paper to hand to the guard of a train about to leave with no brake van. Where will the guard travel?
    hi: बिना ब्रेक वैन की रवाना होने वाली गाड़ी के गार्ड को कागज़ देना है। गार्ड कहाँ यात्रा करेंगे?
    right:
      - {en: In the train's engine, hi: गाड़ी के इंजन में}
    wrong:
      - {en: On the last wagon, hi: आखिरी वैगन पर}
      - {en: On the wagon behind the engine, hi: इंजन के पीछे वाले वैगन पर}
      - {en: On the following train, hi: पीछे आने वाली गाड़ी में}
    why:
      en: The guard goes with the train and rides in its engine.
      hi: गार्ड गाड़ी के साथ, उसी के इंजन में चलते हैं।

  - key: no-guard
    clause: (3)
    type: true_false
    cadres: [sm, controller, train_manager, loco_pilot]
    safety_critical: true
    en: With no brake van to ride in, the guard can be left off and the assistant loco pilot can do the job.
    hi: ब्रेक वैन न हो तो गाड़ी बिना गार्ड के चलाकर उनका काम सहायक लोको पायलट से लिया जा सकता है।
    answer: false
    why:
      en: A guard must still be on the train.
      hi: गाड़ी में गार्ड का होना तब भी ज़रूरी है।

  - key: what-to-read
    clause: (4)
    type: single
    cadres: [mts]
    safety_critical: true
    en: The SM sends you to check that a train with no brake van has come in whole. Which number do you read?
    hi: स्टेशन मास्टर ने आपको देखने भेजा है कि बिना ब्रेक वैन की गाड़ी पूरी आई या नहीं। आप कौन-सा नंबर पढ़ेंगे?
    right:
      - {en: That of the rearmost wagon, hi: सबसे पीछे के वैगन का}
    wrong:
      - {en: That of the leading engine, hi: आगे लगे इंजन का}
      - {en: That of the first wagon, hi: इंजन से लगे पहले वैगन का}
      - {en: That of the rearmost container, hi: सबसे पीछे के कंटेनर का}
    why:
      en: The train is worked by its last vehicle's number, which shows that nothing was left behind.
      hi: गाड़ी अंतिम वाहन के नंबर से चलाई जाती है। उसी से पता चलता है कि पीछे कुछ नहीं छूटा।

  - key: night-marker
    clause: (5)
    type: single
    cadres: [mts]
    safety_critical: true
    en: A train with no brake van is to leave at night and its tail lamp is missing. What do you do?
    hi: बिना ब्रेक वैन की गाड़ी रात में जानी है और टेल लैंप नहीं है। आप क्या करेंगे?
    right:
      - {en: Get a tail lamp and fix it before the train leaves, hi: गाड़ी जाने से पहले टेल लैंप लाकर लगाएँगे}
    wrong:
      - {en: "Tie on a red flag, and report it as an emergency", hi: लाल झंडी बाँधकर आपात सूचना देंगे}
      - {en: Have every station told the last wagon's number, hi: हर स्टेशन को अंतिम वैगन का नंबर बताएँगे}
      - {en: Have it given a caution order before it leaves, hi: जाने से पहले उसे सतर्कता आदेश दिलवाएँगे}
    why:
      en: The rear is always marked, and a red flag serves only by day.
      hi: पिछले सिरे पर संकेत हमेशा चाहिए, और लाल झंडी केवल दिन में लग सकती है।

  - key: day-emergency
    clause: (5)
    type: single
    cadres: [mts]
    safety_critical: true
    en: At noon, in an emergency, no tail board or lamp can be had for a train with no brake van. What do you fix at the rear?
    hi: दोपहर में, आपात स्थिति में, बिना ब्रेक वैन की गाड़ी के लिए टेल बोर्ड या लैंप नहीं मिला। आप पीछे क्या लगाएँगे?
    right:
      - {en: A red flag, hi: लाल झंडी}
    wrong:
      - {en: A green flag, hi: हरी झंडी}
      - {en: A white cloth, hi: सफ़ेद कपड़ा}
      - {en: A chalked LV mark, hi: चॉक से लिखा LV का निशान}
    why:
      en: By day, and only in an emergency, a red flag may mark the last vehicle.
      hi: दिन में, और केवल आपात स्थिति में, अंतिम वाहन पर लाल झंडी लग सकती है।

  - key: wagons-added
    clause: (5)
    type: single
    cadres: [mts]
    safety_critical: true
    en: You attach two wagons behind the one carrying the tail board. There is no brake van. Where must the board be now?
    hi: टेल बोर्ड वाले वैगन के पीछे आपने दो वैगन जोड़े। ब्रेक वैन नहीं है। अब बोर्ड कहाँ होना चाहिए?
    right:
      - {en: On the new last wagon, hi: "अब जो वैगन आखिरी है, उस पर"}
    wrong:
      - {en: On the same wagon as before, hi: "जिस वैगन पर था, वहीं पर"}
      - {en: On the last loaded wagon, hi: आखिरी लदे वैगन पर}
      - {en: "On the engine, with the guard", hi: गार्ड के पास इंजन पर}
    why:
      en: The board belongs on the very last vehicle.
      hi: बोर्ड सबसे पीछे के वाहन पर ही लगता है।

  - key: flag-only-in-emergency
    clause: (5)
    type: true_false
    cadres: [mts]
    safety_critical: true
    en: You may use a red flag instead of a tail board only in an emergency, and only by day.
    hi: टेल बोर्ड की जगह लाल झंडी आप केवल आपात स्थिति में, और केवल दिन में लगा सकते हैं।
    answer: true
    why:
      en: The flag is only for an emergency in daylight.
      hi: झंडी केवल दिन के समय की आपात स्थिति के लिए है।

  - key: spoken-number
    clause: (6)
    type: single
    cadres: [mts, sm, train_manager]
    safety_critical: true
    en: The guard of a train with no brake van wants a pointsman to pass the last wagon's details to the SM by word of mouth. What is needed?
    hi: बिना ब्रेक वैन की गाड़ी के गार्ड अंतिम वैगन का विवरण कांटेवाले से ज़बानी स्टेशन मास्टर को भिजवाना चाहते हैं। सही तरीका क्या है?
    right:
      - {en: The guard writes it or uses a secure link, hi: गार्ड लिखकर या सुरक्षित संचार से दें}
    wrong:
      - {en: The pointsman writes it down and signs it, hi: कांटेवाला इसे लिखकर अपने हस्ताक्षर से दे}
      - {en: "The guard tells the SM aloud, before a witness", hi: गार्ड गवाह के सामने स्टेशन मास्टर को बोलकर बताएँ}
      - {en: The SM goes and reads it off the wagon, hi: स्टेशन मास्टर खुद जाकर वैगन से पढ़ें}
    why:
      en: Before the start, the guard gives number and description in writing or by secured communication.
      hi: चलने से पहले गार्ड नंबर और विवरण लिखकर या सुरक्षित संचार से देते हैं।

  - key: brake-power
    clause: (6)
    type: multiple
    cadres: [sm, train_manager, loco_pilot]
    safety_critical: true
    en: What must the crew see to before starting a train with no brake van?
    hi: बिना ब्रेक वैन की गाड़ी चलाने से पहले क्रू को क्या पक्का करना है?
    right:
      - {en: Brake power is enough, hi: ब्रेक पावर पर्याप्त है}
      - {en: Brake power runs through the train, hi: ब्रेक पावर पूरी गाड़ी में लगातार है}
      - {en: The SM has the last vehicle's details, hi: स्टेशन मास्टर को अंतिम वाहन का विवरण मिल गया}
    wrong:
      - {en: The last wagon's hand brake is screwed on, hi: अंतिम वैगन का हैंड ब्रेक कसा है}
      - {en: A pointsman rides at the rear, hi: पीछे कांटेवाला बैठा है}
    why:
      en: Brake power must be adequate and continuous, and the SM must know the last vehicle.
      hi: ब्रेक पावर पर्याप्त और निरंतर हो, और स्टेशन मास्टर को अंतिम वाहन पता हो।

  - key: passing-the-number
    clause: (7)
    type: ordering
    cadres: [sm, controller, train_manager]
    en: A train is to start with no brake van. In what order do its last vehicle's details reach these people?
    hi: गाड़ी बिना ब्रेक वैन चलनी है। अंतिम वाहन का विवरण किस क्रम में इन तक पहुँचता है?
    steps:
      - {en: The guard, hi: गार्ड}
      - {en: The originating SM, hi: प्रारंभिक स्टेशन मास्टर}
      - {en: The section controller, hi: सेक्शन नियंत्रक}
      - {en: The SMs along the route, hi: रास्ते के स्टेशन मास्टर}
    why:
      en: The guard tells the SM, who tells the controller, who alerts the stations ahead.
      hi: गार्ड स्टेशन मास्टर को बताते हैं, वे नियंत्रक को, और नियंत्रक आगे के स्टेशनों को।

  - key: controller-alerts
    clause: (7)
    type: multiple
    cadres: [sm, controller]
    en: The controller alerts stations ahead about a train with no brake van. What must the alert carry?
    hi: नियंत्रक आगे के स्टेशनों को बिना ब्रेक वैन की गाड़ी के बारे में सतर्क करते हैं। सूचना में क्या होना चाहिए?
    right:
      - {en: The train's number, hi: गाड़ी का नंबर}
      - {en: The last vehicle's number, hi: अंतिम वाहन का नंबर}
      - {en: The last vehicle's description, hi: अंतिम वाहन का विवरण}
    wrong:
      - {en: The name of the guard on the engine, hi: इंजन पर चल रहे गार्ड का नाम}
      - {en: The engine's number, hi: इंजन का नंबर}
    why:
      en: Each station needs the train's number, and the number and description of its last vehicle.
      hi: हर स्टेशन को गाड़ी का नंबर और अंतिम वाहन का नंबर व विवरण चाहिए।

  - key: line-clear-words
    clause: (8)
    type: single
    cadres: [sm]
    safety_critical: true
    en: You ask Line Clear for a train with no brake van. Who states the last vehicle's number and description?
    hi: आप बिना ब्रेक वैन की गाड़ी के लिए लाइन क्लियर माँग रहे हैं। अंतिम वाहन का नंबर और विवरण कौन बोलेगा?
    right:
      - {en: Both you and the SM who gives the reply, hi: आप भी और जवाब देने वाले स्टेशन मास्टर भी}
    wrong:
      - {en: Both you and the section controller, hi: आप भी और सेक्शन नियंत्रक भी}
      - {en: "The other SM, who reads it from control's alert", hi: "दूसरे स्टेशन मास्टर, कंट्रोल की सूचना से पढ़कर"}
      - {en: "You, twice over, with a private number", hi: "आप, दो बार और प्राइवेट नंबर के साथ"}
    why:
      en: The enquiry and the reply both carry them, with private numbers.
      hi: पूछताछ और जवाब दोनों में ये प्राइवेट नंबर के साथ बोले जाते हैं।

  - key: which-register
    clause: (8)
    type: short
    cadres: [sm]
    en: You have exchanged Line Clear for a train with no brake van. In which register do you enter the details and private numbers?
    hi: बिना ब्रेक वैन की गाड़ी का लाइन क्लियर हो गया। विवरण और प्राइवेट नंबर किस रजिस्टर में लिखेंगे?
    accepted:
      - {en: Train signal register, hi: ट्रेन सिगनल रजिस्टर}
      - {en: The train signal register, hi: ट्रेन सिग्नल रजिस्टर}
      - {en: Train signal, hi: गाड़ी सिगनल रजिस्टर}
      - {en: Train signalling register, hi: गाड़ी सिग्नल रजिस्टर}
      - {en: TSR, hi: टीएसआर}
      - {en: In the train signal register, hi: ट्रेन सिगनल रजिस्टर में}
      - {en: In train signal register, hi: गाड़ी सिगनल रजिस्टर में}
      - {en: In TSR, hi: टीएसआर में}
      - {en: TSR register, hi: टीएसआर रजिस्टर}
      - {en: Train signal register (TSR), hi: ट्रेन सिगनल}
      - {en: Train signals register, hi: गाड़ी संकेत रजिस्टर}
    why:
      en: They go in the train signal register.
      hi: ये ट्रेन सिगनल रजिस्टर में लिखे जाते हैं।

  - key: entering-section
    clause: (9)
    type: single
    cadres: [sm, controller]
    en: A train with no brake van leaves a wayside station. With train entering section, to whom does the SM repeat the last vehicle's details?
    hi: बिना ब्रेक वैन की गाड़ी बीच के स्टेशन से निकली। ट्रेन एंटरिंग सेक्शन देते समय अंतिम वाहन का विवरण किसे दोहराया जाएगा?
    right:
      - {en: Control and the station ahead, hi: कंट्रोल और अगले स्टेशन को}
    wrong:
      - {en: Control and the station in rear, hi: कंट्रोल और पिछले स्टेशन को}
      - {en: The station ahead only, hi: केवल अगले स्टेशन को}
      - {en: The guard and the loco pilot, hi: गार्ड और लोको पायलट दोनों को}
    why:
      en: Every station repeats them to section control and the receiving station.
      hi: हर स्टेशन इन्हें सेक्शन कंट्रोल और गाड़ी लेने वाले स्टेशन को दोहराता है।

  - key: looking-back
    clause: (10)
    type: single
    cadres: [train_manager, loco_pilot]
    safety_critical: true
    en: You are on the engine of a train with no brake van. How is the rear watched on the run?
    hi: आप बिना ब्रेक वैन की गाड़ी के इंजन पर हैं। रास्ते में पिछले भाग पर नज़र कैसे रखी जाएगी?
    right:
      - {en: Guard and engine crew look back often, hi: गार्ड और इंजन क्रू बार-बार पीछे देखें}
    wrong:
      - {en: The guard gets down to check at every halt, hi: गार्ड हर ठहराव पर उतरकर जाँच करें}
      - {en: The crew watch the brake pressure gauge all the way, hi: क्रू पूरे रास्ते ब्रेक प्रेशर के गेज पर नज़र रखे}
      - {en: Each gateman reports the tail board, hi: हर गेटमैन टेल बोर्ड की सूचना दे}
    why:
      en: The guard and the loco pilot or assistant keep checking that the rear follows safely.
      hi: गार्ड और लोको पायलट या सहायक देखते रहते हैं कि पिछला भाग ठीक आ रहा है।

  - key: number-differs
    clause: (11)
    type: single
    cadres: [sm]
    safety_critical: true
    en: A train with no brake van arrives with a last wagon number that is not the one advised. What do you do?
    hi: बिना ब्रेक वैन की गाड़ी आई, पर अंतिम वैगन का नंबर बताए गए नंबर से अलग है। आप क्या करेंगे?
    right:
      - {en: "Have the guard certify it complete, with the right number", hi: गार्ड से सही नंबर सहित पूर्ण आगमन प्रमाणित कराएँगे}
    wrong:
      - {en: "Have the loco pilot certify it, with the right number", hi: लोको पायलट से सही नंबर सहित आगमन प्रमाणित कराएँगे}
      - {en: Have a pointsman count the wagons and see the tail board, hi: कांटेवाले से वैगनों और टेल बोर्ड की जाँच कराएँगे}
      - {en: "Have control confirm the number, with a private number", hi: कंट्रोल से प्राइवेट नंबर सहित पुष्टि कराएँगे}
    why:
      en: The guard certifies that the train is complete, giving the correct last vehicle number.
      hi: गार्ड अंतिम वाहन का सही नंबर देकर प्रमाणित करते हैं कि गाड़ी पूरी आई है।

  - key: one-digit-off
    clause: (11)
    type: single
    cadres: [mts]
    safety_critical: true
    en: The SM gave you 41726 as the last wagon of a train with no brake van. You read 41762 on it. What do you report?
    hi: स्टेशन मास्टर ने बिना ब्रेक वैन की गाड़ी का अंतिम वैगन 41726 बताया। आपने उस पर 41762 पढ़ा। आप क्या रिपोर्ट देंगे?
    right:
      - {en: The number does not tally, hi: नंबर मेल नहीं खा रहा है}
    wrong:
      - {en: The train has parted in the section, hi: गाड़ी सेक्शन में टूट गई है}
      - {en: Nothing until I have counted the wagons, hi: वैगन गिन लेने तक कुछ नहीं}
      - {en: "Complete, once I have seen its tail board", hi: "टेल बोर्ड देख लेने के बाद, गाड़ी पूरी है"}
    why:
      en: Any difference matters. The guard must then certify complete arrival with the correct number.
      hi: हर अंतर मायने रखता है। तब गार्ड को सही नंबर देकर पूर्ण आगमन प्रमाणित करना होता है।

  - key: no-signal-from-rear
    clause: (12)
    type: true_false
    cadres: [mts, sm]
    en: A train permitted to run with no brake van passes you, and no hand signal is exchanged from its rear. The rule allows this.
    hi: बिना ब्रेक वैन चलने की अनुमति वाली गाड़ी आपके सामने से निकली और उसके पिछले सिरे से किसी ने हाथ सिगनल नहीं मिलाया। नियम में इसकी छूट है।
    answer: true
    why:
      en: The guard is on the engine. Brake van duties, such as exchanging hand signals, do not apply.
      hi: गार्ड इंजन पर हैं। हाथ सिगनल मिलाने जैसे ब्रेक वैन के काम लागू नहीं होते।

  - key: duties-dropped
    clause: (12)
    type: multiple
    cadres: [sm, train_manager, loco_pilot]
    en: Which duties fall away for a guard whose train has no brake van?
    hi: गाड़ी में ब्रेक वैन न हो तो गार्ड के कौन-से काम लागू नहीं रहते?
    right:
      - {en: Applying the van's hand brake, hi: वैन का हैंड ब्रेक लगाना}
      - {en: Exchanging hand signals from the van, hi: वैन से हाथ सिगनल मिलाना}
    wrong:
      - {en: Looking back along the train, hi: गाड़ी पर पीछे की ओर नज़र रखना}
      - {en: Giving the SM the last vehicle's number, hi: स्टेशन मास्टर को अंतिम वाहन का नंबर देना}
    why:
      en: Only duties that need the guard in the brake van fall away.
      hi: केवल वे काम हटते हैं जिनके लिए गार्ड का ब्रेक वैन में होना ज़रूरी है।

  - key: following-in-ibs
    clause: (13)
    type: single
    cadres: [sm, controller]
    safety_critical: true
    en: A train with no brake van has passed the IB signal. When may the controlling station send the next train?
    hi: बिना ब्रेक वैन की गाड़ी आईबी सिगनल पार कर चुकी है। आईबी सिगनल को नियंत्रित करने वाला स्टेशन अगली गाड़ी कब भेज सकता है?
    right:
      - {en: When it is complete at the next block station, hi: उसके अगले ब्लॉक स्टेशन पर पूरी पहुँचने पर}
    wrong:
      - {en: When axle counters show it past that signal, hi: एक्सल काउंटर में आईबी सिगनल पार दिखने पर}
      - {en: When its guard reports passing that signal, hi: जब गार्ड बताएँ कि आईबी सिगनल पार हो गया}
      - {en: When its engine is at the next block station, hi: उसका इंजन अगले ब्लॉक स्टेशन पहुँचने पर}
    why:
      en: Nothing follows until it has arrived complete at the block station ahead.
      hi: अगले ब्लॉक स्टेशन पर उसके पूर्ण आगमन तक पीछे कोई गाड़ी नहीं जाती।

  - key: automatic-despatch
    clause: (14)
    type: single
    cadres: [sm, controller]
    safety_critical: true
    en: In automatic block, one train is still in the section ahead. When may a train with no brake van be sent in?
    hi: स्वचालित ब्लॉक में आगे के सेक्शन में अभी एक गाड़ी है। बिना ब्रेक वैन की गाड़ी कब भेजी जा सकती है?
    right:
      - {en: When no train is between the two stations, hi: जब दोनों स्टेशनों के बीच कोई गाड़ी न हो}
    wrong:
      - {en: When the train ahead is 15 minutes gone, hi: जब आगे की गाड़ी को गए 15 मिनट हो जाएँ}
      - {en: When two signal sections ahead are clear, hi: जब आगे के दो सिगनल खंड खाली हो जाएँ}
      - {en: When no train stands at your own station, hi: जब आपके स्टेशन पर कोई गाड़ी न हो}
    why:
      en: The section is worked as absolute block for this train, so all of it must be empty.
      hi: इस गाड़ी के लिए सेक्शन पूर्ण ब्लॉक माना जाता है, इसलिए पूरा खाली होना चाहिए।

  - key: automatic-steps
    clause: (14)
    type: ordering
    cadres: [sm, controller]
    safety_critical: true
    en: A train with no brake van is to cross an automatic section, with another behind it. Put these in order.
    hi: बिना ब्रेक वैन की गाड़ी को स्वचालित सेक्शन से जाना है और पीछे दूसरी गाड़ी है। इन्हें क्रम में रखें।
    steps:
      - {en: Make sure the section is empty, hi: सेक्शन खाली होना पक्का करें}
      - {en: Send the train with no brake van, hi: बिना ब्रेक वैन की गाड़ी भेजें}
      - {en: Learn that it has arrived complete, hi: उसके पूर्ण आगमन की पुष्टि लें}
      - {en: Send the second train, hi: दूसरी गाड़ी भेजें}
    why:
      en: The train has the whole section to itself until it arrives complete.
      hi: पूर्ण आगमन तक पूरे सेक्शन में अकेली यही गाड़ी रहती है।

  - key: automatic-follow
    clause: (14)
    type: true_false
    cadres: [sm, controller, train_manager, loco_pilot]
    safety_critical: true
    en: A train with no brake van is in an automatic section. The next train must wait even if the automatic signals behind it have cleared.
    hi: बिना ब्रेक वैन की गाड़ी स्वचालित सेक्शन में है। उसके पीछे के स्वचालित सिगनल ऑफ हो जाएँ, तब भी अगली गाड़ी रुकेगी।
    answer: true
    why:
      en: Nothing follows until it is complete at the next block station.
      hi: अगले ब्लॉक स्टेशन पर उसके पूरी पहुँचने तक कोई गाड़ी पीछे नहीं जाती।
