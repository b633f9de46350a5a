import type { HoldName } from '@signalbox/hmi-bridge';
import { defineWords } from './language.ts';

export interface HoldWords {
  name: string;
  means: string;
  /** By a command's verb and argument, such as `section.reset clear`: its button, and what it does. */
  ends: Record<string, [label: string, does: string]>;
}

const EN: Record<HoldName, HoldWords> = {
  lost: {
    name: 'Train lost',
    means: 'Its track circuit cleared, but the train has shown nowhere else. It stays occupied until the train shows.',
    ends: {
      'section.reset clear': [
        'No train is there',
        'Frees this section, and a doubted one beyond it: look at both. Signals may then clear at once.',
      ],
    },
  },
  doubted: {
    name: 'A train may be here',
    means: 'A lost train may have run on into it, or its tail may still be here. No signal clears into it.',
    ends: {
      'section.reset clear': ['No train is there', 'Frees this section. Signals may then clear at once.'],
      'section.reset occupied': ['The train is here', 'Holds the section occupied until that train has moved on.'],
    },
  },
  suspect: {
    name: 'Occupied with no known train',
    means: 'No reset clears it: it ends when its track circuit does. Until then, trains need a call-on or an order.',
    ends: { 'section.reset occupied': ['It is a train', 'From now on it is followed as one.'] },
  },
  blocked: {
    name: 'Blocked',
    means: 'No route is set into it. If an isolation, a permit or a failed train blocks it, end that in the books.',
    ends: { 'section.unblock': ['Lift the block', 'Only for a block that has no record in the books.'] },
  },
  stopped: {
    name: 'Held at stop',
    means: 'No automatic working, timetable or approaching vehicle clears it. Setting a route from it ends that too.',
    ends: { 'signal.resume': ['Let it clear again', 'It clears at once if its way is set and free.'] },
  },
  on_order: {
    name: 'Order to pass at stop',
    means:
      'The order holds its way until its vehicle is through: no point there moves, and no conflicting route is set.',
    ends: {
      'signal.stop': [
        'Withdraw the order',
        'Tell the driver first. It frees the way at once, and leaves the signal held at stop.',
      ],
    },
  },
  line_stopped: {
    name: 'Block signals held at stop',
    means: 'An operator has put every block signal of this line to stop.',
    ends: { 'line.resume': ['Let them clear again', 'A signal that was stopped by itself stays at stop.'] },
  },
  against: {
    name: 'Train against the direction',
    means: 'Its block signals stay at stop, and no route leads onto it, until the line is empty.',
    ends: {
      'line.resume': [
        'The train has turned back',
        'Acts once that train has run one section the right way, on an order past its block signal.',
      ],
    },
  },
  taken: {
    name: 'Arrival not reported',
    means: 'The line is worked from station to station, and its last train has not arrived.',
    ends: { 'line.arrived': ['It has arrived', 'Frees the line for the next train.'] },
  },
  clamped: {
    name: 'Clamped',
    means: 'It is not thrown, but routes may use it as it lies. If the books have the clamp, remove it there.',
    ends: { 'point.unclamp': ['The clamp is off', 'Only for a clamp that has no record in the books.'] },
  },
  secured: {
    name: 'Locked by hand',
    means: 'Someone may be working on it. It is not thrown, but routes may use it as it lies.',
    ends: { 'point.unlock': ['Nobody is working on it', 'Unlocks it. It may then move at once.'] },
  },
  trailed: {
    name: 'Trailed',
    means: 'A vehicle may have forced its blades. It is not thrown, and no signal clears over it.',
    ends: { 'point.reset': ['It has been examined', 'Puts it back into use.'] },
  },
  left_off: {
    name: 'Derailer left off',
    means: 'It protects nothing. It is not driven on while a vehicle may stand over it.',
    ends: {
      'point.throw on': ['Put it on', 'Refused while a vehicle may stand over it.'],
      'point.force on': ['Force it on', 'Drives it whatever the track circuits show. Look first.'],
    },
  },
  switched_off: {
    name: 'Crossing switched off',
    means:
      'Trains are sent over it only while flagmen or a closed road cover it. Record that, or its end, in the books.',
    ends: { 'crossing.on': ['It is on again', 'Only for an outage that has no record in the books.'] },
  },
  dark: {
    name: 'Crossing switched dark',
    means: 'The road sees no lights, and the crossing counts as faulty.',
    ends: { 'crossing.light': ['Light it again', 'Its fault may then still need a reset.'] },
  },
  crossing_fault: {
    name: 'Crossing in a fault',
    means: 'No ordinary aspect leads over it.',
    ends: { 'crossing.reset': ['It is mended', 'Refused while the cause stands or a train is near.'] },
  },
  closed_by_hand: {
    name: 'Crossing closed by hand',
    means: 'The road stays closed, train or no train.',
    ends: { 'crossing.open': ['Let it open', 'It opens unless a train needs it closed.'] },
  },
  excluded: {
    name: 'Loop excluded',
    means: 'All trains use one track, so none can cross here.',
    ends: { 'loop.include': ['Use both tracks again', 'Ends the exclusion.'] },
  },
  turning: {
    name: 'Turning a train back',
    means: 'Both points are locked to its track until it has gone. It leaves on an order for the signal beside it.',
    ends: { 'loop.include': ['It is not turning back', 'Frees the points. Refused while a route is set here.'] },
  },
};

const HU: Record<HoldName, HoldWords> = {
  lost: {
    name: 'Eltűnt vonat',
    means: 'A sínáramkör szabad lett, de a vonat sehol sem jelent meg. A szakasz foglalt marad, amíg elő nem kerül.',
    ends: {
      'section.reset clear': [
        'Nincs ott vonat',
        'Felszabadítja ezt és az utána következő kétes szakaszt: mindkettőről győződjön meg. A jelzők azonnal szabadra állhatnak.',
      ],
    },
  },
  doubted: {
    name: 'Vonat lehet a szakaszban',
    means: 'Az eltűnt vonat behaladhatott ide, vagy a vége még itt lehet. Ide vezető jelző nem áll szabadra.',
    ends: {
      'section.reset clear': ['Nincs ott vonat', 'Felszabadítja a szakaszt. A jelzők azonnal szabadra állhatnak.'],
      'section.reset occupied': ['Itt van a vonat', 'A szakasz foglalt marad, amíg a vonat tovább nem halad.'],
    },
  },
  suspect: {
    name: 'Foglalt, ismert vonat nélkül',
    means: 'Kezeléssel nem törölhető: a sínáramkör felszabadulásáig tart. Addig hívójelzés vagy engedély kell.',
    ends: { 'section.reset occupied': ['Ez vonat', 'A berendezés mostantól vonatként követi.'] },
  },
  blocked: {
    name: 'Forgalom elől elzárva',
    means:
      'Nem állítható bele vágányút. Ha feszültségmentesítés, munkaengedély vagy szolgálatképtelen vonat az oka, azt a naplóban zárja le.',
    ends: { 'section.unblock': ['Elzárás megszüntetése', 'Csak akkor, ha nem tartozik hozzá naplóbejegyzés.'] },
  },
  stopped: {
    name: 'Megálljra állítva',
    means:
      'Sem önműködő üzem, sem menetrend, sem közeledő jármű nem állítja szabadra. Innen állított vágányút is feloldja.',
    ends: { 'signal.resume': ['Ismét szabadra állhat', 'Ha a vágányútja áll és szabad, azonnal szabadra vált.'] },
  },
  on_order: {
    name: 'Meghaladási engedély',
    means: 'Az engedély a jármű áthaladásáig lezárja az útját: ott váltó nem áll át, ütköző vágányút nem állítható.',
    ends: {
      'signal.stop': [
        'Engedély visszavonása',
        'Előbb értesítse a járművezetőt. Az út azonnal feloldódik, a jelző megálljra állítva marad.',
      ],
    },
  },
  line_stopped: {
    name: 'Térközjelzők megálljra állítva',
    means: 'A kezelő a vonal minden térközjelzőjét megálljra állította.',
    ends: { 'line.resume': ['Ismét szabadra állhatnak', 'A külön megálljra állított jelző úgy marad.'] },
  },
  against: {
    name: 'Vonat a menetiránnyal szemben',
    means: 'Amíg a vonal ki nem ürül, térközjelzői megálljt mutatnak, és nem állítható rá vágányút.',
    ends: {
      'line.resume': [
        'A vonat visszafordult',
        'Akkor hat, ha a vonat engedéllyel már egy térköznyit haladt a helyes irányba.',
      ],
    },
  },
  taken: {
    name: 'Nincs visszajelentés',
    means: 'A vonalon állomástávolságú a közlekedés, és az utolsó vonat még nem érkezett meg.',
    ends: { 'line.arrived': ['Megérkezett', 'Felszabadítja a vonalat a következő vonatnak.'] },
  },
  clamped: {
    name: 'Váltózárral lezárva',
    means: 'Nem állítható, de mostani állásában járható. Ha a váltózár a naplóban szerepel, ott vegye le.',
    ends: { 'point.unclamp': ['A váltózár levéve', 'Csak akkor, ha nem tartozik hozzá naplóbejegyzés.'] },
  },
  secured: {
    name: 'Egyénileg lezárva',
    means: 'Lehet, hogy dolgoznak rajta. Nem állítható, de mostani állásában járható.',
    ends: { 'point.unlock': ['Senki sem dolgozik rajta', 'Feloldja a lezárást. A váltó azonnal átállhat.'] },
  },
  trailed: {
    name: 'Felvágva',
    means: 'Jármű vághatta fel. Nem állítható, és nem vezet át rajta szabad jelzés.',
    ends: { 'point.reset': ['Megvizsgálták', 'Ismét használatba veszi.'] },
  },
  left_off: {
    name: 'A saru levéve maradt',
    means: 'Így nem véd. Nem áll a sínre, amíg jármű állhat fölötte.',
    ends: {
      'point.throw on': ['Sínre állítás', 'Elutasítja, amíg jármű állhat fölötte.'],
      'point.force on': ['Kényszerállítás a sínre', 'A foglaltságtól függetlenül állít. Előbb győződjön meg róla.'],
    },
  },
  switched_off: {
    name: 'Kikapcsolt sorompó',
    means: 'Vonat csak jelzőőri fedezés vagy útlezárás mellett indítható felé. Ezt és a végét is a naplóban rögzítse.',
    ends: { 'crossing.on': ['Visszakapcsolták', 'Csak akkor, ha nem tartozik hozzá naplóbejegyzés.'] },
  },
  dark: {
    name: 'Sötétre kapcsolt sorompó',
    means: 'A közút felé nincs fényjelzés, a sorompó zavarban lévőnek számít.',
    ends: { 'crossing.light': ['Fények vissza', 'A zavart ezután még törölni kellhet.'] },
  },
  crossing_fault: {
    name: 'Sorompózavar',
    means: 'Nem vezet át rajta rendes szabad jelzés.',
    ends: { 'crossing.reset': ['Megjavították', 'Elutasítja, amíg az ok fennáll, vagy vonat van a közelben.'] },
  },
  closed_by_hand: {
    name: 'Kézzel lezárt sorompó',
    means: 'A közút vonat nélkül is zárva marad.',
    ends: { 'crossing.open': ['Felnyílhat', 'Felnyílik, ha vonat nem tartja zárva.'] },
  },
  excluded: {
    name: 'Kizárt kitérő',
    means: 'Minden vonat egy vágányon halad, itt nem lehet keresztezés.',
    ends: { 'loop.include': ['Mindkét vágány járható', 'Megszünteti a kizárást.'] },
  },
  turning: {
    name: 'Visszafogás',
    means:
      'Mindkét váltó a vonat vágányára zárva marad, amíg ki nem halad. A mellette álló jelzőre kapott engedéllyel indul.',
    ends: { 'loop.include': ['Mégsem fordul vissza', 'Feloldja a váltókat. Elutasítja, amíg itt vágányút áll.'] },
  },
};

export const useHoldWords = defineWords(
  {
    of: EN,
    title: 'What holds traffic',
    none: 'No element has a hold on it.',
    count: (count: number): string => (count === 1 ? '1 hold' : `${count} holds`),
  },
  {
    of: HU,
    title: 'Forgalmi korlátozások',
    none: 'Egyik objektumon sincs korlátozás.',
    count: (count) => `${count} korlátozás`,
  },
);
