/** Padding meant to keep two threads' cursors apart. HotSpot sorts fields by size, and puts them side by side. */
public class Ring {
    final Object[] slots = new Object[1024];
    volatile long written;
    byte p00, p01, p02, p03, p04, p05, p06, p07, p08, p09, p10, p11, p12, p13, p14, p15, p16, p17, p18;
    byte p19, p20, p21, p22, p23, p24, p25, p26, p27, p28, p29, p30, p31, p32, p33, p34, p35, p36, p37;
    byte p38, p39, p40, p41, p42, p43, p44, p45, p46, p47, p48, p49, p50, p51, p52, p53, p54, p55;
    volatile long read;
}
