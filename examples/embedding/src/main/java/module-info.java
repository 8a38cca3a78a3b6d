module example.lostcustomers {
    requires org.balkline;
}
