# A book and its rules. Each digest is a study aid in our own words, and model-written.
book: DFCR
title:
  en: DFCR General and Subsidiary Rules, 2018
  hi: डीएफसीआर साधारण एवं सहायक नियम, 2018
in_exams: true

# A slip whose text gives no date has none here.
slips:
  - {number: 1}
  - {number: 2, issued_on: 2019-06-03, in_force_on: 2019-06-03}
  # Notified in the Gazette on 06.11.2019.
  - {number: 3, issued_on: 2019-11-20, in_force_on: 2019-11-20}
  # The Hindi copy is dated a day later.
  - {number: 4, issued_on: 2020-07-08, in_force_on: 2020-07-08}
  - {number: 5, issued_on: 2020-07-17, in_force_on: 2020-07-17}
  - {number: 6, issued_on: 2023-02-01, in_force_on: 2023-02-01}
  - {number: 7, issued_on: 2023-05-02, in_force_on: 2023-05-02}
  - {number: 8, issued_on: 2023-07-25, in_force_on: 2023-07-25}
  - {number: 9}

rules:
  - reference: SR 13(3)/1
    order: 130
    versions:
      - slip: 4
        change: add
        title:
          en: Double stack trains in strong wind
          hi: तेज़ हवा में डबल स्टैक गाड़ियाँ
        clauses:
          - label: (i)
            en: >-
              Wind speed is read from an anemometer mounted 10 m above the ground. Every station has one, and
              so does every other vulnerable location.
            hi: >-
              हवा की गति एनीमोमीटर से पढ़ी जाती है, जो ज़मीन से 10 मीटर ऊपर लगा होता है। यह हर स्टेशन पर और हर
              दूसरी संवेदनशील जगह पर होता है।
          - label: (ii)(a)
            en: >-
              Empty containers: in wind of more than 50 kmph, the train runs at 30 kmph to the nearest station
              or yard that can take it, and is stabled there.
            hi: >-
              खाली कंटेनर: हवा 50 किमी/घंटा से तेज़ हो तो गाड़ी 30 किमी/घंटा से उस सबसे पास के स्टेशन या यार्ड
              तक जाती है जो उसे ले सके, और वहीं स्टेबल होती है।
          - label: (ii)(b)
            en: >-
              Loaded containers: wind of more than 80 kmph brings the train down to 40 kmph. Beyond 100 kmph
              of wind, stable it at the nearest station or yard.
            hi: >-
              भरे कंटेनर: हवा 80 किमी/घंटा से तेज़ हो तो गाड़ी 40 किमी/घंटा पर चलती है। हवा 100 किमी/घंटा पार
              करे तो उसे सबसे पास के स्टेशन या यार्ड में स्टेबल करें।
          - label: (ii)(c)
            en: >-
              A Station Master, Loco Pilot or OCC who cannot tell whether the containers are loaded uses the
              limits for empty ones.
            hi: >-
              स्टेशन मास्टर, लोको पायलट या ओसीसी यह न जान पाएँ कि कंटेनर भरे हैं या नहीं, तो वे खाली कंटेनरों
              वाली सीमाएँ अपनाते हैं।
          - label: (iii)
            en: >-
              Wind past these limits sets off a buzzer in the Station Master's office. The Station Master
              acknowledges it, tells OCC and the adjacent stations at once, and applies the limits. Where they
              require it, no double stack train starts, runs through, or gets Line Clear to come from an
              adjacent station.
            hi: >-
              हवा इन सीमाओं को पार करे तो स्टेशन मास्टर के कार्यालय में बजर बजता है। वे उसे स्वीकार करते हैं, ओसीसी
              और निकटवर्ती स्टेशनों को तुरंत बताते हैं और सीमाएँ लागू करते हैं। जहाँ सीमाओं के अनुसार ज़रूरी हो, डबल
              स्टैक गाड़ी न रवाना होती है, न थ्रू जाती है, न उसे निकटवर्ती स्टेशन से आने का लाइन क्लियर मिलता है।
          - label: (iv)
            en: >-
              Double stack trains run normally again only after the wind is below the danger level, and OCC
              and the adjacent Station Masters have been consulted.
            hi: >-
              डबल स्टैक गाड़ियाँ फिर सामान्य रूप से तभी चलती हैं जब हवा खतरे के स्तर से कम हो जाए और ओसीसी तथा
              निकटवर्ती स्टेशन मास्टरों से परामर्श हो चुका हो।
      - slip: 8
        change: substitute
        title:
          en: Double stack trains in strong wind
          hi: तेज़ हवा में डबल स्टैक गाड़ियाँ
        clauses:
          - label: (1)
            en: >-
              Wind speed is read from an anemometer mounted 10 m above the ground. Every station has one, and
              so does every other vulnerable location.
            hi: >-
              हवा की गति एनीमोमीटर से पढ़ी जाती है, जो ज़मीन से 10 मीटर ऊपर लगा होता है। यह हर स्टेशन पर और हर
              दूसरी संवेदनशील जगह पर होता है।
          - label: (2)
            en: >-
              There is one limit, for loaded and empty containers alike. Wind of more than 50 kmph sets off a
              buzzer in the Station Master's office; exactly 50 does not. The Station Master on duty
              acknowledges it and takes the steps below.
            hi: >-
              भरे और खाली कंटेनरों के लिए एक ही सीमा है। हवा 50 किमी/घंटा से तेज़ होते ही स्टेशन मास्टर के कार्यालय
              में बजर बजता है; ठीक 50 पर नहीं। ड्यूटी वाले स्टेशन मास्टर उसे स्वीकार करके नीचे लिखे कदम उठाते हैं।
          - label: (2)(a)
            en: >-
              At once, tell OCC and the adjacent Station Masters that the wind is abnormal and that trains
              must be controlled. Exchange private numbers for this message.
            hi: >-
              ओसीसी और निकटवर्ती स्टेशन मास्टरों को तुरंत बताएँ कि हवा असामान्य है और गाड़ियों को नियंत्रित करना
              होगा। इस संदेश पर प्राइवेट नंबर लें और दें।
          - label: (2)(b)
            en: >-
              While the wind is above 50 kmph, hold every double stack train. Start none, let none run
              through, and refuse Line Clear for one that waits at an adjacent station. In automatic block, or
              where you control an IBP, send none into the block section.
            hi: >-
              जब तक हवा 50 किमी/घंटा से तेज़ है, हर डबल स्टैक गाड़ी को रोके रखें। न रवाना करें, न थ्रू जाने दें, और
              निकटवर्ती स्टेशन पर खड़ी ऐसी गाड़ी को लाइन क्लियर न दें। स्वचालित ब्लॉक में, या आईबीपी आपके नियंत्रण
              में हो, तब भी उसे ब्लॉक सेक्शन में न भेजें।
          - label: (2)(c)
            en: >-
              If a double stack train is already between stations, try every means you have to give the wind
              speed to its Loco Pilot and Train Manager. They slow to 30 kmph and clear the block section. The
              train is then stabled at the nearest station or yard.
            hi: >-
              डबल स्टैक गाड़ी पहले से स्टेशनों के बीच हो तो हर उपलब्ध साधन से उसके लोको पायलट और ट्रेन मैनेजर
              तक हवा की गति पहुँचाने की कोशिश करें। वे गति घटाकर 30 किमी/घंटा पर ब्लॉक सेक्शन खाली करते हैं।
              फिर गाड़ी सबसे पास के स्टेशन या यार्ड में स्टेबल होती है।
          - label: (2)(d)
            en: >-
              On a double line, while a double stack train is clearing the section, send no train towards the
              side it is coming from. First make sure that all of it has arrived and that every container is
              intact.
            hi: >-
              दोहरी लाइन पर डबल स्टैक गाड़ी सेक्शन खाली कर रही हो तो जिस ओर से वह आ रही है, उस ओर कोई गाड़ी न
              भेजें। पहले पक्का करें कि वह पूरी आ गई है और हर कंटेनर सही-सलामत है।
          - label: (2)(e)
            en: >-
              In wind above 50 kmph, a double stack train standing at the station stays there, and nothing
              moves on a line next to it. Other kinds of train may pass at 30 kmph on a line that is not next
              to it.
            hi: >-
              हवा 50 किमी/घंटा से तेज़ हो तो स्टेशन पर खड़ी डबल स्टैक गाड़ी वहीं रहती है, और उससे सटी लाइन पर
              कोई गाड़ी नहीं चलती। जो लाइन उससे सटी नहीं है, उस पर दूसरी तरह की गाड़ियाँ 30 किमी/घंटा से निकल
              सकती हैं।
          - label: (2)(f)
            en: >-
              Double stack trains run normally again only after the wind is below the danger level, and OCC
              and the adjacent Station Masters have been consulted.
            hi: >-
              डबल स्टैक गाड़ियाँ फिर सामान्य रूप से तभी चलती हैं जब हवा खतरे के स्तर से कम हो जाए और ओसीसी तथा
              निकटवर्ती स्टेशन मास्टरों से परामर्श हो चुका हो।

  - reference: SR 93(1)/1
    order: 930
    versions:
      - slip: 5
        change: add
        title:
          en: Certificate of competency
          hi: सक्षमता प्रमाण पत्र
        clauses:
          - label: (a)
            en: >-
              Staff who work trains get their certificate from the Principal of the DFCCIL Training
              Institute, who examines them first. It lasts three years at most. Until that institute is
              commissioned, the principals of zonal and divisional training institutes have the same power.
            hi: >-
              गाड़ी परिचालन करने वाले कर्मचारियों को प्रमाण पत्र डीएफसीसीआईएल प्रशिक्षण संस्थान के प्रधानाचार्य देते
              हैं, जो पहले उनकी परीक्षा लेते हैं। यह अधिक से अधिक तीन वर्ष वैध रहता है। वह संस्थान चालू होने तक
              ज़ोनल और मंडल प्रशिक्षण संस्थानों के प्रधानाचार्यों को भी यही अधिकार है।
          - label: (b)
            en: >-
              Local extension of a principal's certificate is for exceptional circumstances. It is open to
              someone whose refresher course is due, and whom it was not possible to book at an institute. The
              limit is one year.
            hi: >-
              प्रधानाचार्य के दिए प्रमाण पत्र का स्थानीय अवधि विस्तार असाधारण परिस्थितियों के लिए है। यह उसका
              हो सकता है जिसका पुनश्चर्या कोर्स देय है और जिसे किसी संस्थान में बुक नहीं किया जा सका। इसकी
              सीमा एक वर्ष है।
          - label: (b)(i)
            en: >-
              An SM or ASM in grades E0 to E3 has two examiners, who act jointly: the section's Traffic
              Inspector and its S&T supervisor. If satisfied, both write their remark on the certificate
              already held, and recommend it to the JGM/DGM (Safety). That officer countersigns it and
              states the period, up to one year.
            hi: >-
              ग्रेड E0 से E3 के स्टेशन मास्टर या सहायक स्टेशन मास्टर के दो परीक्षक होते हैं, जो साथ मिलकर परीक्षा
              लेते हैं: सेक्शन के यातायात निरीक्षक और सिगनल एवं दूरसंचार पर्यवेक्षक। संतुष्ट होने पर दोनों उसी
              प्रमाण पत्र पर टिप्पणी लिखते हैं और JGM/DGM (संरक्षा) को सिफ़ारिश भेजते हैं। वे अधिकारी प्रतिहस्ताक्षर
              करके अवधि लिखते हैं, जो एक वर्ष तक हो सकती है।
          - label: (b)(ii)
            en: >-
              An MTS who works trains has one examiner: the section's Traffic Inspector. If satisfied, the
              TI writes a remark on the certificate already held, and recommends it to the
              Manager/Dy.PM/Area Officer. That officer countersigns it and states the period, up to one year.
            hi: >-
              गाड़ी परिचालन में लगे एमटीएस के एक ही परीक्षक होते हैं: सेक्शन के यातायात निरीक्षक। संतुष्ट होने पर वे
              उसी प्रमाण पत्र पर टिप्पणी लिखते हैं और प्रबंधक/Dy.PM/क्षेत्रीय अधिकारी को सिफ़ारिश भेजते हैं। वे
              अधिकारी प्रतिहस्ताक्षर करके अवधि लिखते हैं, जो एक वर्ष तक हो सकती है।
          - label: (b)(iii)
            en: Nobody may be put on train operational duty unless their certificate is valid.
            hi: जिसका प्रमाण पत्र वैध नहीं है, उसे गाड़ी परिचालन ड्यूटी पर नहीं लगाया जा सकता।

  - reference: SR 124(4)-1
    order: 1240
    versions:
      - slip: 2
        change: add
        title:
          en: Both A and AG marker lights out
          hi: A और AG दोनों मार्कर बत्तियाँ बुझी हों
        clauses:
          - label: ""
            en: >-
              If neither the A marker nor the AG marker is lit, the Loco Pilot works under Rule 211 or Rule
              212, whichever fits the case.
            hi: >-
              न A मार्कर जल रहा हो, न AG मार्कर, तो लोको पायलट नियम 211 या नियम 212 में से उस नियम का पालन करते हैं
              जो उस स्थिति पर लागू हो।

  - reference: SR 139(1)/1
    order: 1390
    versions:
      - slip: 9
        not_before: 2023-07-25
        change: add
        title:
          en: Guard or Train Manager during shunting
          hi: शंटिंग के समय गार्ड या ट्रेन मैनेजर
        clauses:
          - label: ""
            en: >-
              If a train has its Guard or Train Manager with it, that person oversees in person every shunting
              move that concerns the train. The instructions come from the Station Master.
            hi: >-
              गाड़ी के साथ गार्ड या ट्रेन मैनेजर हों तो उस गाड़ी की हर शंटिंग वे स्वयं अपनी देखरेख में कराते
              हैं। निर्देश स्टेशन मास्टर देते हैं।

  - reference: GR 156(1)
    order: 1560
    versions:
      - slip: 7
        change: substitute
        title:
          en: Speed over non-interlocked facing points, turnouts and crossovers
          hi: गैर-अंतर्पाशित सम्मुख कांटों, टर्नआउट और क्रॉसओवर पर गति
        clauses:
          - label: ""
            en: >-
              Over non-interlocked facing points the limit is 30 kmph, with no exception. On a turnout or
              crossover, take the lower of its own permissible speed and 30 kmph; only approved special
              instructions can allow more there.
            hi: >-
              गैर-अंतर्पाशित सम्मुख कांटों पर सीमा 30 किमी/घंटा है, और इसका कोई अपवाद नहीं। टर्नआउट या क्रॉसओवर पर
              उसकी अपनी अनुज्ञेय गति और 30 किमी/घंटा में से कम वाली गति लें; वहाँ इससे अधिक की छूट केवल अनुमोदित
              विशेष अनुदेश दे सकते हैं।

  - reference: SR 156(1)(i)
    order: 1561
    versions:
      - slip: 7
        change: add
        title:
          en: Precautions in non-interlocked working
          hi: गैर-अंतर्पाशित कार्य में सावधानियाँ
        clauses:
          - label: (1)
            en: >-
              Once the points are both clamped, with suitable clamps, and padlocked, the speed may be raised
              as far as 30 kmph.
            hi: >-
              कांटों पर उपयुक्त क्लैंप और पैडलॉक, दोनों लगे हों तो गति 30 किमी/घंटा तक बढ़ाई जा सकती है।
          - label: (2)
            en: >-
              The ASM goes and checks the track and the points in person.
            hi: >-
              सहायक स्टेशन मास्टर (ASM) स्वयं जाकर ट्रैक और कांटे जाँचते हैं।
          - label: (3)
            en: >-
              The rise to 30 kmph is only for non-interlocked points that lie inside a station yard.
            hi: >-
              30 किमी/घंटा तक की छूट उन्हीं गैर-अंतर्पाशित कांटों के लिए है जो स्टेशन यार्ड के भीतर हैं।
          - label: (4)
            en: >-
              A 1 in 8½ turnout has a lower limit: 25 kmph.
            hi: >-
              1 इन 8½ टर्नआउट की सीमा इससे कम है: 25 किमी/घंटा।

  - reference: SR 168(II)
    order: 1680
    versions:
      - slip: 6
        change: add
        title:
          en: Goods train with no brake van and no EOTT
          hi: बिना ब्रेक वैन और बिना ईओटीटी की मालगाड़ी
        clauses:
          - label: (1)
            en: >-
              A goods train that has neither a brake van nor an EOTT runs only in special circumstances, and
              only if Director/OP&BD permits it.
            hi: >-
              जिस मालगाड़ी में न ब्रेक वैन हो, न ईओटीटी, वह केवल विशेष परिस्थिति में चलती है, और तभी जब निदेशक (ओपी
              एवं बीडी) अनुमति दें।
          - label: (2)
            en: >-
              Such a train may run under absolute block, with or without IBS, and under automatic block.
            hi: >-
              ऐसी गाड़ी पूर्ण ब्लॉक में (आईबीएस हो या न हो) और स्वचालित ब्लॉक में, दोनों जगह चल सकती है।
          - label: (3)
            en: >-
              The train still needs its Guard, who rides on the engine.
            hi: >-
              गाड़ी में गार्ड फिर भी ज़रूरी हैं। वे इंजन पर चलते हैं।
          - label: (4)
            en: >-
              The number of the last vehicle is what shows that the train is complete, and its working rests
              on that number.
            hi: >-
              गाड़ी पूरी है, इसकी पहचान अंतिम वाहन के नंबर से होती है, और उसका संचालन इसी नंबर के आधार पर होता है।
          - label: (5)
            en: >-
              The last vehicle always carries a tail lamp or tail board. A red flag will do only in an
              emergency, and only by day.
            hi: >-
              अंतिम वाहन पर टेल लैंप या टेल बोर्ड हर हाल में रहता है। लाल झंडी केवल आपात स्थिति में लगाई जा सकती है,
              और वह भी केवल दिन में।
          - label: (6)
            en: >-
              Before the start, the originating Station Master gets the last vehicle's number and description
              from the Guard, in writing or by secured communication. The Guard or Loco Pilot also checks that
              brake power is enough and is continuous.
            hi: >-
              रवानगी से पहले प्रारंभिक स्टेशन के स्टेशन मास्टर को गार्ड से अंतिम वाहन का नंबर और विवरण मिलता
              है, लिखकर या सुरक्षित संचार से। गार्ड या लोको पायलट यह भी जाँचते हैं कि ब्रेक पावर पर्याप्त है
              और पूरी गाड़ी में निरंतर है।
          - label: (7)
            en: >-
              That Station Master passes these details to the Section Controller, and they exchange private
              numbers. The controller then warns the stations on the way, giving the train number and the last
              vehicle's number and description.
            hi: >-
              वे स्टेशन मास्टर यह ब्योरा सेक्शन नियंत्रक को देते हैं और दोनों प्राइवेट नंबर लेते-देते हैं। फिर
              नियंत्रक रास्ते के स्टेशनों को गाड़ी नंबर तथा अंतिम वाहन का नंबर और विवरण बताकर सावधान करते हैं।
          - label: (8)
            en: >-
              Both the request for Line Clear and the answer state the last vehicle's number and description,
              with private numbers. Write the train number, the description and the private numbers in the
              Train Signal Register.
            hi: >-
              लाइन क्लियर की माँग और उसके उत्तर, दोनों में अंतिम वाहन का नंबर और विवरण प्राइवेट नंबर के साथ आता है।
              गाड़ी नंबर, विवरण और प्राइवेट नंबर ट्रेन सिगनल रजिस्टर में दर्ज करें।
          - label: (9)
            en: >-
              Each station, as it signals "train entering section", gives the last vehicle's number and
              description again, to section control and to the receiving Station Master.
            hi: >-
              हर स्टेशन "ट्रेन एंटरिंग सेक्शन" संकेत के साथ अंतिम वाहन का नंबर और विवरण फिर बताता है: सेक्शन
              कंट्रोल को भी और गाड़ी लेने वाले स्टेशन मास्टर को भी।
          - label: (10)
            en: >-
              On the run, the Guard and the Loco Pilot or Assistant Loco Pilot keep checking behind them that
              the tail of the train is coming along safely.
            hi: >-
              रास्ते में गार्ड और लोको पायलट या सहायक लोको पायलट बार-बार मुड़कर जाँचते हैं कि गाड़ी का पिछला
              हिस्सा ठीक-ठाक साथ चल रहा है।
          - label: (11)
            en: >-
              If the number on the last vehicle differs from the one you were given, ask the Guard on the
              engine to certify that the whole train has arrived, and to state the right number.
            hi: >-
              अंतिम वाहन पर लिखा नंबर बताए गए नंबर से अलग निकले तो इंजन पर बैठे गार्ड से प्रमाणित कराएँ कि
              पूरी गाड़ी आ गई है। वे सही नंबर भी बताते हैं।
          - label: (12)
            en: >-
              The Guard is excused the duties that need a brake van, such as putting on its hand brake and
              exchanging hand signals from it.
            hi: >-
              जिन कामों के लिए ब्रेक वैन में होना ज़रूरी है, उनसे गार्ड को छूट है, जैसे उसका हैंड ब्रेक लगाना
              और वहाँ से हाथ सिगनल मिलाना।
          - label: (13)
            en: >-
              With IBS, the station that controls the IBP sends nothing after this train until the whole of it
              has reached the next block station. Passing the IBP is not enough.
            hi: >-
              आईबीएस क्षेत्र में आईबीपी को नियंत्रित करने वाला स्टेशन इस गाड़ी के पीछे कोई गाड़ी नहीं भेजता, जब तक
              यह पूरी अगले ब्लॉक स्टेशन न पहुँच जाए। आईबीपी पार कर लेना काफ़ी नहीं है।
          - label: (14)
            en: >-
              In automatic block, work the section as absolute block for this train. Send it only when no
              train is between you and the next block station, and send nothing after it until the whole of it
              has arrived there.
            hi: >-
              स्वचालित ब्लॉक में इस गाड़ी के लिए सेक्शन को पूर्ण ब्लॉक की तरह चलाएँ। इसे तभी भेजें जब अगले ब्लॉक
              स्टेशन तक कोई गाड़ी न हो, और इसके पूरी तरह वहाँ पहुँचने से पहले पीछे कोई गाड़ी न भेजें।

  - reference: GR 199
    order: 1990
    versions:
      - change: add
        title:
          en: Material and departmental trains
          hi: मैटेरियल और विभागीय गाड़ियाँ
        clauses:
          - label: (1)
            en: >-
              Two things come before any work by such a train: the on-duty Station Master's permission, and a
              block on every line that the work will obstruct.
            hi: >-
              ऐसी गाड़ी के किसी भी काम से पहले दो बातें ज़रूरी हैं: ड्यूटी वाले स्टेशन मास्टर की अनुमति, और
              काम से अवरुद्ध होने वाली हर लाइन पर ब्लॉक।
          - label: (1)(a)
            en: >-
              The supervisor in charge gives the Station Master a written notice. It says what the work is,
              which line the train will stand on, which other lines may be infringed, and how long is needed.
            hi: >-
              प्रभारी पर्यवेक्षक स्टेशन मास्टर को लिखित सूचना देते हैं। उसमें होता है: काम क्या है, गाड़ी किस लाइन
              पर रहेगी, दूसरी किन लाइनों का अतिलंघन हो सकता है, तथा कितना समय चाहिए।
          - label: (1)(b)
            en: >-
              In the station section, a blocked line counts as obstructed when you take off signals, work
              trains or shunt. Set the points against it, put stop plugs on their switches or buttons, and
              turn on the buzzer if there is one.
            hi: >-
              स्टेशन सेक्शन में सिगनल ऑफ करते, गाड़ी चलाते या शंटिंग करते समय ब्लॉक वाली लाइन अवरुद्ध गिनी
              जाती है। कांटे उसके विरुद्ध सेट करें, उनके स्विच या बटन पर स्टॉप प्लग लगाएँ, और बजर हो तो उसे
              चालू करें।
          - label: (1)(c)(i)
            en: >-
              For work in the block section, first block back or block forward. The train then leaves with the
              Rule 103 authority for shunting or obstruction, and a caution order.
            hi: >-
              ब्लॉक सेक्शन में काम के लिए पहले ब्लॉक बैक या ब्लॉक फॉरवर्ड करें। फिर गाड़ी नियम 103 वाला शंटिंग
              या अवरोध का प्राधिकार और सतर्कता आदेश लेकर जाती है।
          - label: (1)(c)(ii)
            en: >-
              If trains on an adjacent line must stop for the work, the supervisor asks for a block on that
              line too. The Station Master who sends the train blocks it back or forward.
            hi: >-
              काम के लिए बगल की लाइन की गाड़ियाँ रोकनी पड़ें तो पर्यवेक्षक उस लाइन का भी ब्लॉक माँगते हैं।
              गाड़ी भेजने वाले स्टेशन मास्टर उसे ब्लॉक बैक या ब्लॉक फॉरवर्ड करते हैं।
          - label: (1)(c)(iii)
            en: >-
              If the adjacent line can stay open, but loading or unloading might infringe it, the supervisor
              has signals shown under Rule 242. The Station Masters at both ends give a caution order to each
              train that enters the section.
            hi: >-
              बगल की लाइन चालू रह सकती हो, पर माल चढ़ाते-उतारते समय उसके अतिलंघन की आशंका हो, तो पर्यवेक्षक नियम 242
              के सिगनल दिखवाते हैं। दोनों सिरों के स्टेशन मास्टर सेक्शन में जाने वाली हर गाड़ी को सतर्कता आदेश देते
              हैं।
          - label: (1)(d)
            en: >-
              With no block and no warning signals on the adjacent line, nothing may foul it during loading or
              unloading. The supervisor in charge answers for this.
            hi: >-
              बगल की लाइन पर न ब्लॉक हो, न चेतावनी सिगनल, तो माल चढ़ाते-उतारते समय उस पर कोई रुकावट नहीं आनी
              चाहिए। इसकी ज़िम्मेदारी प्रभारी पर्यवेक्षक की है।
          - label: (1)(e)
            en: >-
              When loading or unloading ends, the Station Master gets a memo from the supervisor: the work is
              finished, and the other lines that were blocked or fouled are clear and safe. Where there is
              secured voice communication, the supervisor may say so on it first, so that trains start sooner.
              The memo still follows.
            hi: >-
              माल चढ़ाना-उतारना पूरा होने पर स्टेशन मास्टर को पर्यवेक्षक से मेमो मिलता है: काम खत्म है, और जो दूसरी
              लाइनें ब्लॉक या बाधित थीं वे साफ़ और सुरक्षित हैं। सुरक्षित वॉइस संचार हो तो पर्यवेक्षक पहले उस पर बता
              सकते हैं, ताकि गाड़ियाँ जल्दी चलें। मेमो फिर भी देना होता है।
          - label: (2)
            en: >-
              The supervisor in charge does all that is possible to finish within the block time asked for.
            hi: >-
              प्रभारी पर्यवेक्षक हर संभव कोशिश करते हैं कि काम माँगे गए ब्लॉक समय में पूरा हो।
          - label: (3)(a)
            en: >-
              The train does not leave the site until the supervisor has permission, by an approved means of
              communication. It comes from the station that the authority names for its arrival, whether ahead
              or in rear.
            hi: >-
              पर्यवेक्षक को अनुमोदित संचार साधन से अनुमति मिलने तक गाड़ी कार्यस्थल नहीं छोड़ती। अनुमति उस
              स्टेशन से ली जाती है जहाँ प्राधिकार के अनुसार गाड़ी को पहुँचना है, चाहे वह आगे हो या पीछे।
          - label: (3)(b)
            en: >-
              Once the supervisor has called, the Station Master on duty gets ready to receive the train.
            hi: >-
              पर्यवेक्षक की सूचना आते ही ड्यूटी वाले स्टेशन मास्टर गाड़ी लेने की व्यवस्था करते हैं।
          - label: (3)(c)
            en: >-
              Back at the station, the supervisor writes two things beside the entry in the Train Signal
              Register: the work has left no obstruction in the section, and the train has arrived complete.
            hi: >-
              स्टेशन पहुँचकर पर्यवेक्षक ट्रेन सिगनल रजिस्टर की संबंधित प्रविष्टि के सामने दो बातें लिखते हैं: काम के
              बाद सेक्शन में कोई अवरोध नहीं बचा, और गाड़ी पूरी आ गई है।
          - label: (3)(d)
            en: >-
              Until that written assurance is given, normal working does not restart on the blocked lines.
            hi: >-
              यह लिखित आश्वासन मिलने तक ब्लॉक वाली लाइनों पर सामान्य संचालन शुरू नहीं होता।
          - label: (3)(e)
            en: >-
              Such a train, a track machine, a tower wagon or a rail cum road vehicle can make an axle counter
              miscount. The Station Master may then reset it by the laid-down procedure.
            hi: >-
              ऐसी गाड़ी, ट्रैक मशीन, टावर वैगन या रेल-सह-सड़क वाहन से एक्सल काउंटर की गिनती बिगड़ सकती है। तब
              स्टेशन मास्टर निर्धारित प्रक्रिया से उसे रीसेट कर सकते हैं।
          - label: (3)(f)
            en: >-
              A reset cannot cure an axle counter whose equipment or cable is damaged. It works again only
              after signal maintenance staff repair it.
            hi: >-
              एक्सल काउंटर का उपकरण या केबल क्षतिग्रस्त हो तो रीसेट से वह ठीक नहीं होता। सिगनल अनुरक्षण
              कर्मचारियों की मरम्मत के बाद ही वह फिर काम करता है।
          - label: (4)
            en: >-
              When the train is pushed, the limit is 25 kmph if the leading vehicle has an air brake valve or
              a hand brake. The supervisor, or a competent railway servant whom the supervisor deputes, hand
              signals the Loco Pilot from it all the way. Without such a vehicle the limit is 10 kmph, still
              with hand signals. Up to 40 kmph may be permitted when just one or two vehicles are ahead of the
              locomotive, as in a patrol special.
            hi: >-
              गाड़ी धकेली जा रही हो और सबसे आगे के वाहन में एयर ब्रेक वाल्व या हैंड ब्रेक हो तो सीमा 25
              किमी/घंटा है। पर्यवेक्षक, या उनका नियुक्त सक्षम रेल सेवक, उसी वाहन से लोको पायलट को लगातार हाथ
              सिगनल देता है। ऐसा वाहन न हो तो सीमा 10 किमी/घंटा है, और हाथ सिगनल तब भी दिए जाते हैं। इंजन के
              आगे केवल एक या दो वाहन हों, जैसे पेट्रोल स्पेशल में, तो 40 किमी/घंटा तक की अनुमति दी जा सकती है।
          - label: (5)
            en: >-
              Special instructions say how to keep people and material safe, and how to stop vehicles running
              away from the site. They allow for the gradient, the curve and the kind of vehicle or machine.
            hi: >-
              लोगों और सामग्री को सुरक्षित कैसे रखें और वाहनों को कार्यस्थल से लुढ़कने से कैसे रोकें, यह विशेष
              अनुदेश बताते हैं। उनमें ढलान, गोलाई और वाहन या मशीन के प्रकार का ध्यान रखा जाता है।
          - label: (6)
            en: >-
              This whole rule also covers a track laying machine that a locomotive propels.
            hi: >-
              इंजन से धकेली जाने वाली ट्रैक बिछाने की मशीन पर भी यह पूरा नियम लागू है।

  - reference: GR 218(5)
    order: 2180
    versions:
      - change: add
        title:
          en: Following trains in temporary single line working
          hi: अस्थायी इकहरी लाइन संचालन में अनुगामी गाड़ियाँ
        clauses:
          - label: (a)
            en: >-
              Every train needs an amber flasher light at its rear, lit for the whole run. Leave at least 15
              minutes between one departure and the next, unless special instructions fix a shorter gap.
            hi: >-
              हर गाड़ी के पीछे एम्बर फ्लैशर लाइट चाहिए, जो पूरे रास्ते जलती रहे। एक गाड़ी के जाने और अगली के
              जाने में कम से कम 15 मिनट रखें, जब तक विशेष अनुदेश इससे कम अंतर तय न करें।
          - label: (b)
            en: >-
              Authority form 15 shows the last train to have left. The Loco Pilot waits out the gap from that
              departure before starting.
            hi: >-
              प्राधिकार फ़ॉर्म 15 में इससे पहले रवाना हुई गाड़ी लिखी होती है। लोको पायलट उसके प्रस्थान से पूरा अंतर
              बीतने के बाद ही चलते हैं।
          - label: (c)
            en: >-
              The trains behind the first are all timed at one speed. It is 25 kmph at most, unless special
              instructions allow otherwise.
            hi: >-
              पहली गाड़ी के पीछे की सभी गाड़ियों की गति एक समान रखी जाती है। यह अधिकतम 25 किमी/घंटा है, जब तक
              विशेष अनुदेश कुछ और न कहें।
          - label: (d)
            en: >-
              Report each train's actual times at once: its departure to the station ahead, and its arrival to
              the station in rear.
            hi: >-
              हर गाड़ी का वास्तविक समय तुरंत बताएँ: प्रस्थान का आगे वाले स्टेशन को, और आगमन का पीछे वाले
              स्टेशन को।
          - label: (e)
            en: >-
              Each whole 5 km between the two block stations allows one following train at a time. However
              long the section, more than four needs special instructions.
            hi: >-
              दो ब्लॉक स्टेशनों के बीच हर पूरे 5 किमी पर एक समय में एक अनुगामी गाड़ी चल सकती है। सेक्शन कितना
              भी लंबा हो, चार से अधिक के लिए विशेष अनुदेश चाहिए।
          - label: (f)
            en: >-
              While a train is approaching, keep the line beyond the outermost facing points free of any
              obstruction.
            hi: >-
              गाड़ी आ रही हो तो सबसे बाहरी सम्मुख कांटों के बाहर लाइन पर कोई अवरोध न होने दें।
          - label: (g)
            en: >-
              Protect a stopped train under Rule 223 if the halt passes five minutes, or looks likely to,
              whatever its cause. This holds between stations, outside the first Stop signal, and outside the
              opposite direction's last Stop signal.
            hi: >-
              रुकी गाड़ी का ठहराव पाँच मिनट से अधिक हो जाए या होने की संभावना हो, तो कारण कुछ भी हो, नियम 223
              से उसका बचाव करें। यह स्टेशनों के बीच, प्रथम रोक सिगनल के बाहर और विपरीत दिशा के अंतिम रोक सिगनल
              के बाहर लागू है।
          - label: (h)
            en: >-
              To reverse the direction, wait until the last train has reached the station ahead. Then cancel
              the earlier message with private numbers, under Rule 218(11). Then exchange a new message, under
              Rule 218(2).
            hi: >-
              दिशा पलटने के लिए पहले अंतिम गाड़ी को आगे के स्टेशन पहुँचने दें। फिर नियम 218(11) के अनुसार
              प्राइवेट नंबर लेकर-देकर पिछला संदेश रद्द करें। उसके बाद नियम 218(2) के अनुसार नए संदेश का
              आदान-प्रदान करें।

  - reference: SR 242(2)(i)
    order: 2420
    versions:
      - slip: 1
        change: add
        title:
          en: Loop line clearance board
          hi: लूप लाइन क्लियरेंस बोर्ड
        clauses:
          - label: ""
            en: >-
              At a station, a board marked "T/Loop" stands beyond the loop line's crossover point. It is 750 m
              beyond for a train of standard length, and 1500 m beyond for a long haul train.
            hi: >-
              स्टेशन पर "T/Loop" लिखा बोर्ड लूप लाइन के क्रॉसओवर कांटे से आगे लगता है। मानक लंबाई की गाड़ी के
              लिए यह दूरी 750 मीटर है, और लॉन्ग हॉल गाड़ी के लिए 1500 मीटर।

  - reference: GR 273(3)
    order: 2730
    versions:
      - slip: 3
        change: substitute
        title:
          en: Level crossing approach warning and locking
          hi: समपार पर आगमन चेतावनी और लॉकिंग
        clauses:
          - label: ""
            en: >-
              Every level crossing gate has both approach warning and approach track locking. Warning: a train
              that reaches a point fixed in advance, on any line, sounds an alarm as special instructions lay
              down, so that the Gateman can control the road and watch the train pass. Locking: a boom that is
              already closed when the train reaches a point fixed in advance cannot be opened until the whole
              train is past the gate. The rule does not say that the two points are the same. It adds that the
              gate signal comes off afterwards.
            hi: >-
              हर समपार पर दो व्यवस्थाएँ हैं: आगमन चेतावनी और आगमन ट्रैक लॉकिंग। चेतावनी: किसी भी लाइन पर गाड़ी
              पहले से तय जगह पहुँचे तो विशेष अनुदेशों के अनुसार अलार्म बजता है, ताकि गेटमैन सड़क यातायात
              सँभाले और गुज़रती गाड़ी पर नज़र रखे। लॉकिंग: गाड़ी के पहले से तय जगह पहुँचने पर बूम बंद हो तो वह
              पूरी गाड़ी के फाटक पार करने तक नहीं खुल सकता। नियम यह नहीं कहता कि दोनों जगहें एक ही हैं। उसमें
              यह भी है कि फाटक सिगनल बाद में ऑफ होता है।
